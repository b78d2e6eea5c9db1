from pydantic import BaseModel

from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs


def mutable_parts(value, place="results"):
    """Where each list and dictionary is, by its identity."""
    found = {id(value): place} if isinstance(value, list | dict | set) else {}
    if isinstance(value, BaseModel | dict):
        for name, part in dict(value).items():
            found |= mutable_parts(part, f"{place}.{name}")
    elif isinstance(value, list | tuple):
        for part in value:
            found |= mutable_parts(part, place)
    return found


def test_two_runs_share_nothing_that_can_be_edited():
    runs = [check(*demo_inputs(), fixes=True) for _ in range(2)]
    first, second = map(mutable_parts, runs)
    assert "results.members.properties" in first.values()
    assert sorted({first[shared] for shared in first.keys() & second.keys()}) == []
