from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from deckbrace.calc.errors import InputError
from deckbrace.calc.units import PSF
from support.concrete_floors import (
    LOADS,
    Floor,
    Outcome,
    beams_on,
    check_of,
    column,
    feet,
    from_table,
    moved,
    row,
    wall,
)

quick = settings(derandomize=True, database=None, deadline=None, max_examples=15)
regular_spans = st.lists(st.integers(17, 25), min_size=3, max_size=4)
any_spans = st.lists(st.sampled_from([9, 18, 20, 20, 22, 22, 24, 34]), min_size=3, max_size=6)
framing = st.sampled_from(["none", "edge", "all"])


@quick
@given(regular_spans, regular_spans, framing, st.floats(10, 30), st.floats(0, 250))
def test_the_parts_add_up(xs, ys, beams, depth, live):
    floor = from_table(spans_x=feet(*xs), spans_y=feet(*ys), live=live * PSF, **beams_on(beams, depth=depth))
    assert floor.of("strip")
    for member in floor.of("strip") + floor.of("concrete_beam"):
        values = check_of(member, "moment_distribution").values
        for at, sign in (("start", -1), ("mid", 1), ("end", -1)):
            parts = [values[f"{at}_{part}"] for part in ("beam", "column_slab", "middle")]
            assert sum(parts) == approx(values[f"{at}_total"])
            assert min(sign * part for part in parts) >= 0
        static = values["mid_total"] - (values["start_total"] + values["end_total"]) / 2
        assert static == approx(values["Mo"] + values["Mo_stem"])
    if not floor.refused():
        widths = [floor.moments(f"X{line}-0")["l2"] for line in range(len(ys) + 1)]
        assert sum(widths) == approx(12 * sum(ys) + 18)


def fingerprint(outcome):
    """What must not depend on which way a floor faces."""
    return sorted(
        (member.kind, check.name, member.status, check.status, round(check.demand or 0, 2), round(check.ratio or 0, 4))
        for member in outcome.members
        for check in member.checks
    )


@quick
@given(any_spans, any_spans, framing, st.floats(0, 360), st.booleans(), st.integers(0, 4))
def test_turning_or_mirroring_changes_nothing(xs, ys, beams, degrees, mirror, oddity):
    floor = Floor(xs, ys, beams, edge=12.0)
    if oddity == 1:
        floor.cut(30, 20, 51, 37)
    elif oddity == 2:
        floor.walls.append(wall(30, 50, 90, 58))
    elif oddity == 3:
        del floor.columns[1, 1]
    elif oddity == 4:
        floor.columns[1, 1] = column(floor.xs[1] + 5, floor.ys[1], size=(26.0, 14.0))
    model, rows = floor.model(), [row(**LOADS)]
    turned = Outcome([moved(model, degrees, (5.5e6, -2e6), mirror)], rows)
    for ours, theirs in zip(fingerprint(turned), fingerprint(Outcome([model], rows)), strict=True):
        assert ours[:4] == theirs[:4]
        assert ours[4:] == approx(theirs[4:], rel=1e-3)


@quick
@given(regular_spans, regular_spans, framing, st.floats(5, 10), st.floats(1, 8), st.floats(1, 2))
def test_more_load_or_less_data_never_cures_a_failure(xs, ys, beams, h, scale, more):
    def statuses(factor, **changes):
        loads = {"dead": 130 * PSF * factor, "live": 100 * PSF * factor}
        floor = from_table(spans_x=feet(*xs), spans_y=feet(*ys), thickness=h, **loads, **beams_on(beams), **changes)
        return [member.status for member in floor.of("panel") + floor.of("strip")]

    before = statuses(scale)
    for after in (statuses(scale * more), statuses(scale, fc=None), statuses(scale, fy=None)):
        assert ("fail", "pass") not in zip(before, after, strict=True)


sizes = st.sampled_from([1e-3, 0.5, 3.0, 8.0, 18.0, 100.0, 240.0, 1e5])
COLUMNS = (
    "thickness",
    "column_x",
    "column_y",
    "beam_x_width",
    "beam_y_depth",
    "slab_edge",
    "cover",
    "fc",
    "fy",
    "live",
)


@settings(quick, max_examples=80)
@given(st.dictionaries(st.sampled_from(COLUMNS), sizes, max_size=4), framing)
def test_absurd_sizes_end_in_a_result_or_a_message(changes, beams):
    try:
        floor = from_table(**{**beams_on(beams), **changes})
    except InputError as error:
        assert str(error).startswith("slabs.csv row 2: ")
    else:
        assert len(floor.of("panel")) == 12


@settings(quick, max_examples=30)
@given(st.lists(st.tuples(st.integers(0, 16), st.integers(0, 12)), max_size=25), st.booleans())
def test_scattered_columns_never_leave_a_slab_unanswered(places, with_grid):
    floor = Floor(beams="edge")
    floor.frames += [column(60.0 * i, 54.0 * j) for i, j in places]
    if not with_grid:
        floor.columns = {}
    found = floor.run()
    assert found.of("panel")
    assert len(found.of("concrete_beam")) == 14
    assert len({member.id for member in found.members}) == len(found.members)
