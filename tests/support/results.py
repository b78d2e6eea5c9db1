"""Results built directly, so that the reports are tested apart from the checks."""

import io

from rich.console import Console

from deckbrace.calc.base import Basis, Grid, Identity, Notice, Skipped, given
from deckbrace.calc.results import Changes, Check, Coordination, Diagram, Fix, Level, member_result
from deckbrace.calc.run_results import Results
from deckbrace.calc.sheet import INPUT, RowField, Sheet, Step
from deckbrace.calc.sheets import PROPERTIES, SHEETS

HOSTILE = "=1+1</script><img src=x onerror=alert(1)>[bold]&\"'\x1b[31m \u00e9\u6881"


def beam(
    name, ratio=0.5, *, level="L2", y=0.0, z=144.0, check="flexure", status=None, reason=None, missing=(), **fields
):
    """A 30 ft W18X35 along x, whose one check has a capacity of 200 kip-ft."""
    identity = {key: fields.pop(key) for key in ("global_id", "tag", "mark") if key in fields}
    demand = None if ratio is None else ratio * 2400.0
    outcome = Check(
        name=check,
        status=status or ("fail" if ratio > 1 else "pass"),
        demand=demand,
        capacity=2400.0,
        ratio=ratio,
        case="1.2D+1.6L",
        clause="F2",
        reason=reason,
        missing=missing,
        values=fields.pop("values", {}),
        rows=fields.pop("rows", ()),
    )
    defaults = {
        "section": "W18X35",
        "start": (0.0, y, z),
        "end": (360.0, y, z),
        "inputs": {"spans": given((360.0,), "model"), "fy": given(50.0, "assumed"), "depth": given(17.7, "model")},
    }
    kind = fields.pop("kind", "rolled")
    return member_result(Identity(id=name, level=level, **identity), kind, [outcome], **defaults | fields)


def results_of(*members, **fields):
    defaults = {"basis": Basis(), "files": ("office.ifc",), "not_checked": ("end connections", "vibration")}
    return Results(members=members, **defaults | fields)


def guid(number):
    return f"0{number:021d}"


def office():
    """Two levels. L2 has two beams that fail in flexure and one in shear; L3 has one that fails and two left open."""
    fix = Fix(
        kind="section_same_depth",
        description="Use W18X46",
        changes={"section": "W18X46"},
        status="pass",
        ratio=0.95,
        added_weight=0.33,
    )
    diagram = Diagram(case="1.2D+1.6L", x=[0, 180, 360], compression=[0, 0, 0], moment=[0, 3120, 0], shear=[35, 0, -35])
    upper = {"level": "L3", "z": 288.0}
    members = [
        beam("B1", 0.4),
        beam("B2", 1.3, y=120, fixes=(fix,), diagrams=(diagram,)),
        beam("B3", 1.1, y=240),
        beam("B4", 1.2, y=360, check="shear"),
        beam("B5", 1.05, **upper),
        beam("B6", None, y=120, status="incomplete", reason="No forces", missing=("forces",), **upper),
        beam("B7", None, y=240, status="out_of_scope", reason="A channel is not checked", section="C10X20", **upper),
        beam("B8", 0.9, y=360, **upper),
    ]
    slab = ((-6.0, -6.0), (366.0, -6.0), (366.0, 366.0), (-6.0, 366.0), (-6.0, -6.0))
    column = ((-5.0, -5.0), (5.0, -5.0), (5.0, 5.0), (-5.0, 5.0), (-5.0, -5.0))
    return results_of(
        *(member.model_copy(update={"global_id": guid(n), "tag": f"10{n}"}) for n, member in enumerate(members, 1)),
        levels=tuple(
            Level(name=n, elevation=z, slabs=(slab,), columns=(column,)) for n, z in (("L2", 153), ("L3", 297))
        ),
        grids=(Grid(name="A", points=((0, -60), (0, 420))), Grid(name="1", points=((-60, 0), (420, 0)))),
    )


def printed(printer, *arguments, encoding="utf-8"):
    """What a printer sends down a pipe of that encoding."""
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, newline="")
    printer(*arguments, Console(file=stream, force_terminal=False, color_system=None))
    stream.seek(0)
    return stream.read()


def bending_sheet(monkeypatch, **values):
    """A beam whose check, "bending", has a sheet with every kind of step and a table."""
    steps = (
        Step("L", "Span", INPUT, "span"),
        Step("Mp", "Plastic moment", "{Fy} * {Z}", "moment", "Eq. F2-1"),
        Step("M", "Design strength", "0.9 * {Mp}", "moment", when="{L} / 2 <= 20 * ft", method="lrfd"),
        Step("M", "Strength of a long beam", "0.5 * {Mp}", "moment", when="{L} / 2 > 20 * ft", method="lrfd"),
        Step("M", "Allowable strength", "{Mp} / 1.67", "moment", method="asd"),
        Step("beta_T", "Stiffness", "sqrt({L}**2)", "span", codes=("360-22",)),
        Step("absent", "A step with no value", INPUT),
    )
    columns = (RowField("x", "Station", "span"), RowField("note", "Note", "text"), RowField("ratio", "Ratio"))
    monkeypatch.setitem(SHEETS, "bending", Sheet("Bending of the beam", "moment", steps, columns))
    monkeypatch.setitem(PROPERTIES, "Fy", Step("Fy", "Yield stress", INPUT, "stress"))
    monkeypatch.setitem(PROPERTIES, "Z", Step("Z", "Plastic modulus", INPUT, "modulus"))
    return beam(
        "B1",
        check="bending",
        global_id=guid(1),
        tag="4711",
        mark="M-7",
        values={"Mp": 3325.0, "M": 2992.5, "beta_T": 360.0, "L": 360.0, "absent": None, "stray": 7.25} | values,
        rows=({"x": 18.0, "note": "first post", "ratio": 0.25}, {"x": 42.0, "note": None, "ratio": None}),
        properties={"Fy": 50.0, "Z": 66.5},
    )


def two_panels():
    """Two panels in a row, with the two spans of the frame along their lower edge."""

    def part(kind, name, total, **fields):
        values = {"Mo": total, "start_total": -0.25 * total, "mid_total": 0.5 * total, "end_total": -0.75 * total}
        check = Check(name="moment_distribution", status="pass", values=values)
        identity = Identity(id=f"S/{name}", level="L1", global_id=guid(9) if kind == "panel" else None)
        return member_result(identity, kind, [check], **fields)

    members = []
    for span, total in enumerate((1200.0, 2400.0)):
        left, right = 240.0 * span, 240.0 * span + 240
        outline = ((left, 0), (right, 0), (right, 200), (left, 200))
        inputs = {name: given(value, "inferred") for name, value in (("direction", "x"), ("line", 0), ("span", span))}
        ends = {"start": (left, 0, 0), "end": (right, 0, 0)}
        members.append(part("panel", f"P{span}-0", total, outline=outline, start=(left + 120, 100, 0)))
        members.append(part("strip", f"X0-{span}", total, parent=f"S/P{span}-0", inputs=inputs, **ends))
    return results_of(*members)


def hostile():
    """Markup, a formula and control codes in every text that a model or a table can supply."""
    member = beam(HOSTILE, 1.5, level=HOSTILE, section=HOSTILE, tag=HOSTILE, global_id=HOSTILE, reason=HOSTILE)
    member = member.model_copy(update={"inputs": {"deck": given(HOSTILE, "assumed")}, "model": HOSTILE})
    return results_of(
        member,
        beam("<r><t>x</t></r>", None, level=HOSTILE, y=99, status="incomplete", reason=HOSTILE, missing=(HOSTILE,)),
        files=(HOSTILE,),
        notices=(Notice(code="x", message=HOSTILE),),
        skipped=(Skipped(global_id=None, reason=HOSTILE),),
        grids=(Grid(name=HOSTILE, points=((0, -60), (0, 420))),),
        coordination=Coordination(members_without_beam=(HOSTILE,)),
        changes=Changes(added=(HOSTILE,), removed=(HOSTILE,)),
    )
