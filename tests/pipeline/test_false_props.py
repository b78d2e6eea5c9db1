"""What only looks like a prop must not shorten a span, and what only looks like a foundation is a load."""

import pytest

from deckbrace.adapters.ifc.read import read_ifc
from deckbrace.calc.framing import frame_building
from deckbrace.pipeline import check
from support.plain_ifc import TOP, PlainModel, box, table

UNDERSIDE = TOP - 17.7
ACROSS = box(176, -60, 184, 60)
BEARING = {"material": "Concrete", "properties": {"LoadBearing": True}}


def girder(base=0.0):
    model = PlainModel()
    model.column((0, 0), base), model.column((360, 0), base)
    model.beam("G", (0, 0), (360, 0))
    return model


def framed(model, tmp_path):
    return frame_building([read_ifc(model.save(tmp_path / "m.ifc"))])


def prop(model, tmp_path):
    framing = framed(model, tmp_path)
    run = framing.network.run_of[[frame.tag for frame in framing.network.bars.frames].index("G")]
    return "none" if len(run.supports) == 2 else "doubted" if run.supports[1].doubt else "sure"


def wall(model, bottom, top=UNDERSIDE, corners=ACROSS, **said):
    model.plate("Wall", "Wall", corners, bottom, top - bottom, **(BEARING | said))
    return model


@pytest.mark.parametrize(("base", "bottom"), [(0, 100), (0, 84), (-144, 0)])
def test_a_wall_with_nothing_under_it_is_no_sure_prop(base, bottom, tmp_path):
    assert prop(wall(girder(base), bottom), tmp_path) == "doubted"


def test_nor_is_one_on_a_wall_that_hangs_or_with_one_end_on_a_wall(tmp_path):
    assert prop(wall(wall(girder(), 100), 80, 100), tmp_path) == "doubted"
    assert prop(wall(wall(girder(), 100), 0, corners=box(100, 60, 260, 68)), tmp_path) == "doubted"


@pytest.mark.parametrize("under", ["ground", "stepped ground", "wall", "slab", "beam"])
def test_a_wall_that_stands_is_a_prop(under, tmp_path):
    model = wall(girder({"ground": 0, "stepped ground": -48}.get(under, -144)), 0)
    if under == "wall":
        wall(model, -144, -10)
    elif under == "slab":
        model.slab(box(0, -100, 360, 100), bottom=-6)
    elif under == "beam":
        model.beam("low", (180, -100), (180, 100), top=-6)
    assert prop(model, tmp_path) == "sure"


@pytest.mark.parametrize("kind", ["column", "wall"])
@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ({"Status": "Future"}, "none"),
        ({"Phase Created": "Future expansion"}, "none"),
        ({"Status": "New, sized for future floors"}, "sure"),
        ({"Status": "Not in contract"}, "doubted"),
        ({"Status": "N.I.C."}, "doubted"),
        ({"Structural": False}, "doubted"),
        ({"Structural": True}, "sure"),
        ({"Phase de démolition": "Phase 2"}, "none"),
        ({"Phase de demolition": "Phase 2"}, "none"),
        ({"Phase démolie": "Phase 2"}, "none"),
        ({"Phase abgebrochen": "Phase 2"}, "none"),
        ({"Fase de derribo": "Fase 2"}, "none"),
        ({"Fase demolida": "Fase 2"}, "none"),
        ({"Стадия сноса": "2"}, "none"),
        ({"拆除的阶段": "2"}, "none"),
        ({"Phase de démolition": "Aucun(e)"}, "sure"),
        ({"Стадия сноса": "Нет"}, "sure"),
    ],
)
def test_what_is_said_of_a_prop(kind, said, expected, tmp_path):
    model, said = girder(), said | {"LoadBearing": True}
    model.column((180, 0), top=UNDERSIDE, properties=said) if kind == "column" else wall(model, 0, properties=said)
    assert prop(model, tmp_path) == expected


@pytest.mark.parametrize("material", ["Steel", "Concrete", None])
@pytest.mark.parametrize("kind", ["Pile", "Footing", "Wall"])
def test_a_post_of_any_class_loads_the_beam_that_it_stands_on(kind, material, tmp_path):
    model = girder()
    model.plate(kind, "P1", box(116, -4, 124, 4), TOP, 120, material=material)
    assert [post.at for post in framed(model, tmp_path).posts] == [pytest.approx(120)]


def test_real_foundations_and_a_nib_of_a_wall_are_no_posts(tmp_path):
    model = girder()
    model.plate("Pile", "P1", box(-6, -6, 6, 6), -480, 480, material="Concrete")
    model.plate("Wall", "Nib", box(116, -4, 124, 4), TOP, 120)
    model.plate("Wall", "Wall", box(124, -4, 300, 4), TOP, 120)
    framing = framed(model, tmp_path)
    assert (framing.posts, len(framing.columns.frames)) == ([], 2)


@pytest.mark.parametrize("kind", [None, "Pile", "Footing", "Wall"])
def test_floor_loads_pass_no_beam_under_a_post_whose_load_is_not_known(kind, tmp_path):
    model = girder()
    model.column((0, 96)), model.column((360, 96)), model.beam("H", (0, 96), (360, 96))
    model.slab(box(-4, -4, 364, 100), 4, material="Concrete")
    if kind:
        model.plate(kind, "P1", box(116, -4, 124, 4), TOP, 120, material="Steel")
    loads = table(tmp_path, "slabs", "id,superimposed_dead [psf],live [psf]", "*,5,10")
    beams = table(tmp_path, "beams", "id,fy [ksi]", "*,50")
    results = check(model.save(tmp_path / "m.ifc"), loads, beams, out=tmp_path / "out", only="json,html")
    (shear,) = (c for m in results.members if m.id == "G" for c in m.checks if c.name == "shear")
    assert (shear.status, "a post stands on it" in (shear.reason or "")) == (
        ("incomplete", True) if kind else ("pass", False)
    )
