"""Many searches for the cheapest remedy that passes, advanced together so that each round is one batch of checks."""

from collections.abc import Callable
from dataclasses import dataclass

from ..base import Basis
from ..checks import Statuses, check_statuses
from .remedies import Remedies, Remedy

# Most searches end early, and a round has a fixed cost of about a hundred trials.
TRIALS_BY_ROUND = (1, 1, 2, 4, 12, 40, 300)
BATCH = 1000  # trials between two reports of progress, at which a search can be stopped
Progress = Callable[[int, int], None]


@dataclass
class Search:
    member: int
    remedies: Remedies
    start: int = 0
    stop: int = 0
    found: tuple[Remedy, Statuses] | None = None

    def trials(self, round_number: int, most: int) -> range:
        if self.remedies.more_is_better:
            # The most comes first: if that fails, so does the rest.
            number = self.stop - 1 if round_number == 0 else (self.start + self.stop) // 2
            return range(number, number + 1)
        count = TRIALS_BY_ROUND[min(round_number, len(TRIALS_BY_ROUND) - 1)]
        return range(self.start, min(self.stop, self.start + min(count, most)))


def run_searches(
    searches: list[Search], basis: Basis, cures: Callable[[int, Statuses], bool], progress: Progress | None = None
) -> None:
    for search in searches:
        search.stop = len(search.remedies.options)
    checked: dict[tuple[int, str], Statuses] = {}
    round_number = 0
    while active := [search for search in searches if search.start < search.stop]:
        most = max(1, BATCH // len(active))  # many searches fill a round without trying more than they may need
        trials = [
            (search, number, search.remedies.make(search.remedies.options[number]))
            for search in active
            for number in search.trials(round_number, most)
        ]
        new = {(search.member, remedy.description): remedy.beam for search, _, remedy in trials}
        keys = [key for key in new if key not in checked]
        for some in (keys[start : start + BATCH] for start in range(0, len(keys), BATCH)):
            if progress:
                progress(len(searches) - len(active), len(searches))
            checked.update(zip(some, check_statuses([new[key] for key in some], basis), strict=True))
        for search, number, remedy in trials:
            statuses = checked[search.member, remedy.description]
            if number >= search.stop:
                continue
            if cures(search.member, statuses):
                search.found, search.stop = (remedy, statuses), number
            else:
                search.start = number + 1
        round_number += 1
