import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from deckbrace.adapters.cells.numbers import parse_counts, parse_measure, parse_number, split_measures
from deckbrace.adapters.cells.unit_names import unit_size
from deckbrace.calc.units import DISPLAY

KIP_PER_KN, INCH_PER_M = 0.2248089431, 39.37007874


@pytest.mark.parametrize(
    ("text", "quantity", "size"),
    [
        *((text, "moment", 12) for text in ("kip-ft", "Kip-ft", "k-ft", "ft-kips", "kip·ft", "kip*ft", "kipft")),
        *((text, "moment", KIP_PER_KN * INCH_PER_M) for text in ("KN-m", "kNm", "kN·m", "kN*m", "kN.m", "kN m")),
        ("tonf-m", "moment", 2.2046226218 * INCH_PER_M),
        ("N-mm", "moment", KIP_PER_KN * INCH_PER_M / 1e6),
        ("lb-in", "moment", 1e-3),
        ("kN/m²", "area_load", 20.88543423 / 144e3),
        ("N/mm2", "stress", 0.1450377377),
        ("kip/in^2", "stress", 1),
        ("kgf/cm2", "stress", 0.01422334331),
        ("kg/m3", "density", 0.06242796058 / 1728e3),
        ("plf", "line_load", 1 / 12e3),
        ("in4/ft", "inertia_per_length", 1 / 12),
        ("kip-ft/ft", "moment_per_length", 1),
    ],
)
def test_units_as_they_are_spelt(text, quantity, size):
    assert unit_size(text, quantity) == pytest.approx(size)


# No table has a column with a unit of these kinds.
SHOWN_ONLY = ("number", "percent", "frequency", "acceleration")


@pytest.mark.parametrize("quantity", [name for name in DISPLAY if name not in SHOWN_ONLY])
def test_every_unit_that_is_shown_reads_back(quantity):
    for label, size in DISPLAY[quantity].values():
        assert unit_size(label, quantity) == pytest.approx(size)


@pytest.mark.parametrize(("text", "cause"), [("kip", "wrong kind"), ("ton-ft", "not a known unit"), ("m/", "known")])
def test_other_units_are_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        unit_size(text, "moment")


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        *((text, 294) for text in ("24'-6\"", "24' - 6\"", "24' 6\"", "24'6", "24 ft 6 in", "24′-6″", "24.5", "24,5")),
        ("24'-6 1/2\"", 294.5),
        ("24'", 288),
        ("-1'-6\"", -18),
        ("3/4", 9),
        ('3/4"', 0.75),
        ("1 1/2 in", 1.5),
        ('1-1/2"', 1.5),
        ('1½"', 1.5),
        ("254 mm", 10),
        ("1e1", 120),
    ],
)
def test_lengths_as_they_are_typed(text, inches):
    assert parse_measure(text, "span", "ft") == pytest.approx(inches)


@pytest.mark.parametrize(
    ("text", "mark", "value"),
    [("1,234", ",", 1.234), ("1,234", ".", 1234), ("1.234,5", ",", 1234.5), ("1 234.5", "", 1234.5), ("−2", "", -2)],
)
def test_marks_follow_the_table(text, mark, value):
    assert parse_number(text, mark) == value


@pytest.mark.parametrize(("text", "mark"), [("1,234", ""), ("1.234", ",")])
def test_an_ambiguous_mark_is_refused(text, mark):
    with pytest.raises(ValueError, match="decimal mark or a thousands mark"):
        parse_number(text, mark)


@pytest.mark.parametrize(
    ("text", "mark", "items"),
    [
        ("7.6 7.6", "", ["7.6", "7.6"]),
        ("20, 25,  30", "", ["20", "25", "30"]),
        ("20,25,30", "", ["20", "25", "30"]),
        ("20,25", ".", ["20", "25"]),
        ("7,6 7,6", ",", ["7,6", "7,6"]),
        ("7,6;7,6", "", ["7,6", "7,6"]),
        ("24' - 6\" 20' 3 1/2\"", "", ["24'-6\"", "20' 3 1/2\""]),
        ("6 m 7 m", "", ["6 m", "7 m"]),
    ],
)
def test_lists(text, mark, items):
    assert split_measures(text, mark) == items


@given(st.text("0123456789.,;'\"/ -+eEftinm^½²٣()", max_size=16) | st.text(max_size=8), st.sampled_from([".", ",", ""]))
@settings(derandomize=True, database=None, deadline=None, max_examples=600)
def test_any_text_gives_a_finite_number_or_a_reason(text, mark):
    with contextlib.suppress(ValueError):
        assert abs(parse_measure(text, "span", "ft", mark)) < 1e18
    with contextlib.suppress(ValueError):
        assert min(parse_counts(text)) >= 0
    with contextlib.suppress(ValueError):
        assert split_measures(text, mark)
    with contextlib.suppress(ValueError):
        assert unit_size(text, "moment") > 0
