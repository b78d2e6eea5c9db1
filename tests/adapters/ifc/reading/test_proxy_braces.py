"""A diagonal that is exported as a proxy still makes a chord of the beam that it meets."""

import pytest

from support.ifc_text import IfcText, each_schema


@each_schema
@pytest.mark.parametrize("name, roles", [("HSS6X6X3/8", ["brace"]), ("Brace 4", ["brace"]), ("Duct bracket", [])])
def test_a_sloping_proxy_is_a_brace_if_its_name_says_so(schema, name, roles, tmp_path):
    ifc = IfcText(schema)
    ifc.element("IfcBeam", ifc.block((0, 50, 100), (240, 58, 120)))
    corners = [(-2, 2), (2, -2), (122, 118), (118, 122)]
    ifc.element("IfcBuildingElementProxy", ifc.across(ifc.outline(corners), 6), name=name)
    assert [frame.role for frame in ifc.read(tmp_path).frames] == ["beam", *roles]
