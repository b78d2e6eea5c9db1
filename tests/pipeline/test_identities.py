"""Members keep the ids that the first release gave them, whatever else is left out of a model or recognised in it."""

import pytest

from deckbrace.calc.levels import Levels
from deckbrace.pipeline.identities import assign_identities
from support.ifc_text import IfcText

MARK = {"Mark": "B1"}
GONE = MARK | {"Status": "DEMOLISH"}


def post(ifc, kind, **others):
    ifc.element(kind, ifc.extrusion(ifc.profile("IfcRectangleProfileDef", 16, 16), 120), material="Concrete", **others)


# What else is marked B1, and the id that the first release gives the beam beside it.
TWINS = {
    "demolished beam": (lambda ifc: ifc.beam(properties=GONE), "101"),
    "temporary column": (lambda ifc: post(ifc, "IfcColumn", name="Temporary prop", properties=MARK), "101"),
    "demolished slab": (lambda ifc: ifc.slab(material="Concrete", properties=GONE), "101"),
    "demolished footing": (lambda ifc: ifc.slab(name="Footing", properties=GONE), "B1"),
    "demolished plate": (lambda ifc: ifc.beam(ifc.block((0, 0, 0), (30, 10, 0.5)), properties=GONE), "B1"),
    "demolished proxy": (lambda ifc: post(ifc, "IfcBuildingElementProxy", properties=GONE), "B1"),
    "demolished pile": (lambda ifc: post(ifc, "IfcBeam", properties=GONE), "B1"),
    "proxy post": (lambda ifc: post(ifc, "IfcBuildingElementProxy", tag="7", properties=MARK), "B1"),
    "upright concrete IfcBeam": (lambda ifc: post(ifc, "IfcBeam", tag="7", properties=MARK), "B1"),
}


def model_with(twin):
    ifc = IfcText()
    ifc.beam(tag="101", properties=MARK)
    TWINS[twin][0](ifc)
    return ifc


@pytest.mark.parametrize("twin", TWINS)
def test_a_beam_keeps_its_id_beside_a_twin(twin, tmp_path):
    models = [model_with(twin).read(tmp_path)]
    beam, *others = (identity.id for identity in assign_identities(models, Levels(models)).values())
    assert beam == TWINS[twin][1]
    assert others == ([] if twin.startswith(("demolished", "temporary")) else ["7"])
