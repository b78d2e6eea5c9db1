"""Which analysis members are pieces of one physical beam."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence

from ...calc.analysis import Line
from ...calc.base import Point3

# The cosine of the largest kink within one beam, half a degree.
STRAIGHT = math.cos(math.radians(0.5))

LineEnd = tuple[int, int]  # a line's number, and 0 for its start or 1 for its end


def _outward(line: Line, end: int) -> Point3:
    near, far = (line.end, line.start) if end else (line.start, line.end)
    length = math.dist(near, far) or 1.0
    return ((far[0] - near[0]) / length, (far[1] - near[1]) / length, (far[2] - near[2]) / length)


def join_runs(
    lines: Sequence[Line],
    make: Mapping[str, Hashable],
    released: Collection[tuple[str, int]],
    stops: Collection[str],
) -> list[list[Line]]:
    """Runs of collinear lines of one make, each in order and turned to one direction.

    A run ends at a moment release and at the joints in `stops`, where a column or a support stands.
    """
    at_joint: dict[str, list[LineEnd]] = defaultdict(list)
    for number, line in enumerate(lines):
        for end, joint in enumerate(line.joints):
            if joint not in stops and (line.unique_name, end) not in released and not line.curved:
                at_joint[joint].append((number, end))
    links: dict[LineEnd, LineEnd] = {}
    for ends in at_joint.values():
        for place, one in enumerate(ends):
            for other in ends[place + 1 :]:
                first, second = lines[one[0]], lines[other[0]]
                if one in links or other in links or make[first.unique_name] != make[second.unique_name]:
                    continue
                ways = zip(_outward(first, one[1]), _outward(second, other[1]), strict=True)
                if sum(a * b for a, b in ways) < -STRAIGHT:
                    links[one], links[other] = other, one
    runs, done = [], set[int]()
    free_ends = [(number, end) for end in (0, 1) for number in range(len(lines)) if (number, end) not in links]
    for entry in (*free_ends, *((number, 0) for number in range(len(lines)))):  # a ring has no free end
        run = []
        while entry and entry[0] not in done:
            line = lines[entry[0]]
            done.add(entry[0])
            run.append(line._replace(start=line.end, end=line.start) if entry[1] else line)
            entry = links.get((entry[0], 1 - entry[1]))
        if run:
            runs.append(run)
    return runs
