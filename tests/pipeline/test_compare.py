import pytest

from deckbrace.calc.base import Basis, Identity, given
from deckbrace.calc.results import Changes, Check, member_result
from deckbrace.pipeline.compare import compare
from support.results import beam, guid, office, results_of, two_panels


def changes(old, new):
    return compare(results_of(*old), results_of(*new))


def status_pairs(found):
    return {change.id: (change.old_status, change.new_status) for change in found.details}


def test_the_same_run_in_another_order_has_no_changes():
    for results in (office(), two_panels()):
        assert changes(results.members, results.members[::-1]) == Changes()


def test_each_kind_of_change_is_listed():
    open_check = {"ratio": None, "status": "incomplete"}
    old = [beam("gone", y=0), beam("worse", y=100), beam("cured", 1.2, y=200), beam("open", 1.2, y=300)]
    new = [beam("worse", 1.1, y=100), beam("cured", y=200), beam("open", y=300, **open_check), beam("new", 1.5, y=400)]
    found = changes([*old, beam("known", y=500, **open_check)], [*new, beam("known", 1.3, y=500)])
    assert (found.added, found.removed) == (("new",), ("gone",))
    assert found.changed == ("worse", "cured", "open", "known")
    assert (found.newly_failing, found.fixed) == (("worse", "known"), ("cured",))


def test_the_input_that_changed_is_named():
    old = beam("B1", inputs={"spans": given((360.0,), "model"), "studs": given(20, "table")})
    new = beam("B1", section="W18X40", inputs={"spans": given((372.0,), "model"), "camber": given(1.0, "model")})
    (detail,) = changes([old], [new]).details
    assert {change.name: (change.old, change.new, change.quantity) for change in detail.inputs} == {
        "section": ("W18X35", "W18X40", "text"),
        "spans": ([360.0], [372.0], "span"),
        "camber": (None, 1.0, "length"),
        "studs": (20, None, "number"),
    }


def test_a_changed_demand_counts_with_the_same_inputs():
    (detail,) = changes([beam("B1", 0.5)], [beam("B1", 0.6)]).details
    assert [(change.name, change.old, change.new) for change in detail.inputs] == [("flexure demand", 1200, 1440)]


def test_noise_a_new_source_and_a_renamed_file_are_not_changes():
    old = beam("B1", 0.5, inputs={"spans": given((360.0,), "model"), "forces": given("monday.csv", "table")})
    new = beam("B1", 0.5000001, inputs={"spans": given((360.004,), "table"), "forces": given("friday.csv", "table")})
    assert changes([old], [new]) == Changes()


def test_a_small_floor_load_is_not_mistaken_for_noise():
    old, new = (beam("P", kind="panel", inputs={"live": given(psf / 144_000, "table")}) for psf in (50, 51))
    assert changes([old], [new]).changed == ("P",)


def test_a_new_basis_explains_the_results_that_it_moved():
    asd = results_of(beam("A", 0.6), beam("B", y=99), basis=Basis(method="asd"))
    (detail,) = compare(results_of(beam("A"), beam("B", y=99)), asd).details
    assert (detail.id, detail.inputs[0].name, detail.inputs[0].new) == ("A", "method", "asd")


@pytest.mark.parametrize(
    "later",
    [
        {"global_id": guid(1), "tag": "other", "y": 900},
        {"global_id": guid(2), "tag": "7", "y": 900},
        {"global_id": guid(2), "tag": "other", "y": 2.0},
        {"global_id": guid(2), "start": (361.0, -1.0, 144.0), "end": (0.0, -1.0, 144.0)},
    ],
    ids=["global id", "tag", "position", "position, drawn the other way"],
)
def test_a_member_is_followed_by_what_it_keeps(later):
    found = changes([beam("old", global_id=guid(1), tag="7")], [beam("new", 1.2, **later)])
    assert (found.added, found.removed, found.newly_failing) == ((), (), ("new",))


def test_a_global_id_wins_over_a_tag_and_a_position():
    old = [beam("A", 1.2, global_id=guid(1), tag="1"), beam("B", global_id=guid(2), tag="2", y=120)]
    new = [beam("B", 1.2, global_id=guid(1), tag="2", y=120), beam("A", global_id=guid(2), tag="1")]
    assert changes(old, new) == Changes()


def test_repeated_global_ids_and_tags_are_told_apart_by_position():
    same = {"global_id": guid(1), "tag": "typ"}
    old = [beam("#1", 1.2, y=0, **same), beam("#2", y=120, **same), beam("#3", y=240, **same)]
    new = [beam("#1", 1.3, y=120, **same), beam("#2", y=0, **same)]
    found = changes(old, new)
    assert status_pairs(found) == {"#1": ("pass", "fail"), "#2": ("fail", "pass")}
    assert (found.added, found.removed) == ((), ("#3",))


def test_panels_of_one_slab_are_followed_when_a_new_bay_renumbers_them():
    def panel(number, x):
        return beam(f"S/P{number}", kind="panel", global_id=guid(1), start=(x, 0.0, 0.0), end=None)

    found = changes([panel(0, 120.0), panel(1, 360.0)], [panel(0, -120.0), panel(1, 120.0), panel(2, 360.0)])
    assert found == Changes(added=("S/P0",))


def test_the_beam_on_the_floor_above_is_another_beam():
    found = changes([beam("A", global_id=guid(1))], [beam("B", global_id=guid(2), z=288.0)])
    assert (found.added, found.removed) == (("B",), ("A",))


def test_members_of_a_table_are_matched_by_id():
    nowhere = {"start": None, "end": None}
    found = changes([beam("A", **nowhere), beam("B", **nowhere)], [beam("B", 1.1, **nowhere), beam("C", **nowhere)])
    assert (found.added, found.removed, found.newly_failing) == (("C",), ("A",), ("B",))


def test_strips_are_listed_for_scripts_and_marked_as_detail():
    found = compare(results_of(), two_panels())
    assert len(found.added) == 4
    assert found.strips == ("S/X0-0", "S/X0-1")


def with_check(member, status, ratio):
    added = Check(name="later_check", status=status, ratio=ratio, demand=10.0, capacity=10 / ratio)
    kept = {name: getattr(member, name) for name in ("section", "inputs", "start", "end")}
    return member_result(Identity(id=member.id), member.kind, [*member.checks, added], **kept)


@pytest.mark.parametrize(("status", "ratio"), [("pass", 0.2), ("pass", 0.9), ("not_required", 0.1)])
def test_a_check_that_only_one_release_has_is_no_change(status, ratio):
    earlier, later = [beam("B1")], [with_check(beam("B1"), status, ratio)]
    assert changes(earlier, later) == changes(later, earlier) == Changes()


def test_a_later_check_that_fails_is_never_hidden():
    found = changes([beam("B1")], [with_check(beam("B1"), "fail", 1.2)])
    assert found.newly_failing == ("B1",)
    assert [change.name for change in found.details[0].inputs] == ["later_check demand"]


def test_a_check_that_the_old_run_gave_to_other_members_is_a_change():
    other = with_check(beam("B2", y=99), "pass", 0.2)
    assert changes([beam("B1"), other], [with_check(beam("B1"), "pass", 0.2), other]).changed == ("B1",)


def test_an_input_that_the_old_run_never_lists_is_no_change_by_itself():
    live = {"floor_live": given(0.0005, "table")}
    assert changes([beam("B1", inputs={})], [beam("B1", inputs=live)]) == Changes()
    other = beam("B2", y=99, inputs=live)
    assert changes([beam("B1", inputs={}), other], [beam("B1", inputs=live), other]).changed == ("B1",)
