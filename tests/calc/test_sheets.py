import pytest

from deckbrace.calc.sheets import PROPERTIES
from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from support.sheets import assert_sheets_add_up


@pytest.mark.parametrize("options", [{}, {"method": "asd", "code": "360-10"}, {"code": "360-22"}])
def test_the_sheets_of_the_sample_building_add_up(options):
    results = check(*demo_inputs(), **options)
    beams = [member for member in results.members if member.kind in ("rolled", "castellated", "cellular")]
    assert {key for beam in beams for key in beam.properties} <= set(PROPERTIES)
    assert assert_sheets_add_up(results.members, results.basis)
