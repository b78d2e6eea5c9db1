import re

import ifcopenshell
import ifcopenshell.util.element
import pytest

from deckbrace.pipeline.cli import main
from support.ifc_text import IfcText


def test_results_reach_a_proxy_whose_references_have_leading_zeros(tmp_path):
    ifc = IfcText()
    ifc.element("IfcBuildingElementProxy", ifc.along_x(ifc.i_profile()), name="W18X35", tag="B1")
    (tmp_path / "model.ifc").write_text(re.sub(r"#(\d+)", r"#0\1", ifc.text()))
    with pytest.raises(SystemExit):
        main(["check", str(tmp_path / "model.ifc"), "-o", str(tmp_path / "out")])
    (written,) = (tmp_path / "out").glob("*.ifc")
    checked = ifcopenshell.open(written)
    (proxy,) = checked.by_type("IfcBuildingElementProxy")
    assert "DeckBrace_Results" in ifcopenshell.util.element.get_psets(proxy)
