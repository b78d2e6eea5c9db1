"""A section that is offered under a takedown does what was said of it, once its own weight is carried too."""

import pytest

from deckbrace.calc.base import Basis
from deckbrace.calc.checks import check_beams
from deckbrace.calc.fixes import with_fixes
from deckbrace.calc.units import PSF
from support.frames import area, assembled, bay, row


@pytest.mark.parametrize("method", ["lrfd", "asd"])
@pytest.mark.parametrize("name, props", [("B1", ()), ("GS", ()), ("GS", ((13, 0),))])
def test_an_offered_section_has_the_ratio_that_it_gets_when_typed_in(name, props, method):
    basis = Basis(method=method)

    def framed(*rows):
        building = bay().columns(*props).slab(area(0, 0, 30, 30))
        rows = [row("*", unbraced_length=0.0, torsional_length=12.0, fy=50.0, deck="none"), *rows]
        floors = [row("*", dead=100 * PSF, live=(900 if props else 150) * PSF)]
        return assembled(building, beams=rows, slabs=floors, method=method)[0][name]

    beam = framed()
    (member,) = with_fixes([beam], check_beams([beam], basis), basis)
    fixes = [fix for fix in member.fixes if "section" in fix.changes]
    assert fixes
    for fix in fixes:
        (typed,) = check_beams([framed(row(name, section=fix.changes["section"]))], basis)
        assert (typed.status, typed.ratio) == ("pass", pytest.approx(fix.ratio, abs=5e-4))
