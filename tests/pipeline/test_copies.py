"""One building given twice."""

import zipfile

import pytest

from deckbrace.calc.errors import InputError
from deckbrace.pipeline import check
from support.plain_ifc import PlainModel


def saved(path, count=4, first="W18X35", tag="B", **placing):
    model = PlainModel(**placing)
    for n in range(count):
        model.beam(f"{tag}{n}", (0, 120 * n), (240, 120 * n), section="W18X35" if n else first)
    model.slab([(0, 0), (240, 0), (240, 360), (0, 360)])
    model.save(path)
    return path


def zipped(model):
    with zipfile.ZipFile(path := model.with_name("a.zip"), "w") as archive:
        archive.write(model, "other.ifc")
    return path


def checked(model):
    check(model, out=model.parent / "first", only="ifc")
    return model.parent / "first" / "m.checked.ifc"


def told(results):
    return [notice.message for notice in results.notices if notice.code == "duplicate_model"]


@pytest.mark.parametrize("copy", [lambda model: saved(model.with_name("z.ifc")), zipped, checked])
def test_a_copy_counts_once(tmp_path, copy):
    model = saved(tmp_path / "m.ifc")
    results = check(model, copy(model), out=tmp_path / "out", only="ifc")
    assert [(one.id, one.status) for one in results.members] == [(one.id, one.status) for one in check(model).members]
    assert (len(told(results)), len(list((tmp_path / "out").iterdir()))) == (1, 1)


def test_the_model_is_kept_rather_than_its_checked_copy(tmp_path):
    model = saved(tmp_path / "m.ifc")
    assert {member.model for member in check(checked(model), model).members} == {"m.ifc"}


def test_a_part_exported_again_counts_once(tmp_path):
    results = check(saved(tmp_path / "a.ifc", count=2), saved(tmp_path / "b.ifc"))
    assert told(results) == ["a.ifc holds nothing that b.ifc does not, so it was left out"]


def test_two_revisions_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"a\.ifc and b\.ifc share .* two revisions"):
        check(saved(tmp_path / "a.ifc"), saved(tmp_path / "b.ifc", first="W16X26"))


@pytest.mark.parametrize("shift", [(2400, 0, 0), (0, 0, 156)])
def test_wings_and_floors_saved_from_one_file_are_both_checked(tmp_path, shift):
    results = check(saved(tmp_path / "a.ifc"), saved(tmp_path / "b.ifc", shift=shift))
    assert {member.model for member in results.members} == {"a.ifc", "b.ifc"}
    assert "different places" in told(results)[0]
