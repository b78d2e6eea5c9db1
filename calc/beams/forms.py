"""What a beam is: its kind, section and web openings, or why it cannot be checked."""

import math
from typing import Any, Literal, NamedTuple

from ..base import Input, Obstacle, Source, given
from ..members import Openings
from ..model import Frame, Plates
from ..notices import NoticeText
from ..other_sections import find_other_section
from ..sections import Section, expanded_name, find_section
from .facts import BeamFacts
from .hole_patterns import FoundOpenings, find_pattern
from .other_choice import profile_section
from .section_choice import Chosen, is_other_shape, root_section, solid_section, unknown_section

STEEPEST = math.radians(20)
MOST_TILT = math.radians(3)

PATTERN_COLUMNS = {
    "opening": "shape",
    "first_opening": "first",
    "opening_diameter": "diameter",
    "opening_pitch": "pitch",
    "post_width": "post_width",
    "cut_width": "cut_width",
    "tee_depth": "tee_depth",
}
_SHAPES = {"castellated": "hexagonal", "cellular": "circular"}
_WHAT_IS_CHECKED = "only steel I shapes, hot-rolled channels and rectangular tubes are checked"
_ON_SIDE = Obstacle("out_of_scope", "it lies on its side, so gravity bends it about its weak axis")
_BOX = ("section_from_name", "Modelled as a plain box, so it is checked as the section that it is named, upright")


class BeamForm(NamedTuple):
    kind: Literal["rolled", "castellated", "cellular", "other"]
    name: str | None
    section: Section | None = None
    obstacle: Obstacle | None = None
    openings: Openings | None = None
    lone_openings: int = 0
    notice: NoticeText | None = None
    inputs: dict[str, Input] = {}


def posture_obstacle(frame: Frame) -> Obstacle | None:
    """Why the equations of a straight, level beam bent about its strong axis do not apply."""
    if frame.irregular:
        return Obstacle("out_of_scope", f"it is {frame.irregular}; only straight beams of one section are checked")
    dx, dy = frame.end[0] - frame.start[0], frame.end[1] - frame.start[1]
    run = math.hypot(dx, dy)
    if abs(frame.end[2] - frame.start[2]) >= run * math.tan(STEEPEST):
        return Obstacle("out_of_scope", "it slopes more than 20 degrees")
    if abs(frame.up[1] * dx - frame.up[0] * dy) > run * math.sin(MOST_TILT):
        return Obstacle("out_of_scope", "its web is not vertical, so gravity bends it about both axes")
    return None


def states_pattern(facts: BeamFacts) -> bool:
    return bool(facts.row.section_bottom) or not facts.inputs.keys().isdisjoint(PATTERN_COLUMNS)


def beam_form(frame: Frame | None, facts: BeamFacts, offset: float) -> BeamForm:
    """`offset` is the station of the solid's start."""
    stated = facts.row.section if frame is None or facts.from_table("section") else None
    name = stated or (frame.section_name if frame else None) or facts.row.section
    source: Source = "table" if stated else "model"
    if frame and frame.unreadable:
        form = BeamForm(
            "rolled" if frame.shape == "i" else "other",
            name,
            obstacle=Obstacle("incomplete", frame.unreadable, ("section",)),
        )
    elif found := _channel_or_tube(frame, facts, name, stated):
        form = found
    elif frame and not stated and name and _is_box(frame) and (named := find_section(name)):
        form = _as_box(_i_form(frame, facts, name, offset), frame, named)
    elif what := _other_shape(frame, stated):
        form = BeamForm("other", name, obstacle=Obstacle("out_of_scope", f"{what}; {_WHAT_IS_CHECKED}"))
    else:
        form = _i_form(frame, facts, name, offset)
    return form._replace(inputs={**form.inputs, "section": given(name, source)}) if name else form


def _is_box(frame: Frame) -> bool:
    """A solid rectangle that may stand for a steel section, as in a model exported at a coarse level of detail."""
    return frame.shape == "rectangle" and frame.material in ("steel", "unknown")


def _lies_on_side(frame: Frame, section: Section) -> bool:
    if frame.profile and frame.profile.kind == "channel":
        return frame.profile.on_side
    if frame.shape == "i":
        return False
    upright = abs(frame.depth - section.d) + abs(frame.width - section.bf)
    return abs(frame.depth - section.bf) + abs(frame.width - section.d) < upright - 0.1


def _as_box(form: BeamForm, frame: Frame, named: Section) -> BeamForm:
    return form._replace(obstacle=form.obstacle or (_ON_SIDE if _lies_on_side(frame, named) else None), notice=_BOX)


def _channel_or_tube(frame: Frame | None, facts: BeamFacts, name: str | None, stated: str | None) -> BeamForm | None:
    """A table's name outranks the solid, and the solid outranks the model's name."""
    named, profile = find_other_section(name) if name else None, frame.profile if frame else None
    if (frame and frame.material not in ("steel", "unknown")) or (stated and find_section(stated)):
        return None
    if named and stated:
        chosen = Chosen(named)
    elif frame and profile and _spelling(name) == _spelling(frame.section_name):
        chosen = profile_section(name, profile)
    elif frame and named and _is_box(frame):
        chosen = Chosen(named, notice=_BOX)
    else:
        return None
    section, obstacle = chosen.section, chosen.obstacle
    if section and frame and _lies_on_side(frame, section):
        obstacle = _ON_SIDE
    elif section and states_pattern(facts):
        obstacle = Obstacle("out_of_scope", f"a pattern of openings in a {section.shape} is not checked")
    shown = _as_named(section, name) if section else name
    lone = len(frame.holes) if frame else 0
    return BeamForm("other", shown, section, obstacle, lone_openings=lone, notice=chosen.notice)


def _other_shape(frame: Frame | None, stated: str | None) -> str | None:
    if stated and (find_section(stated) or expanded_name(stated)):
        return None
    if stated and is_other_shape(stated):
        return "not an I shape, nor a channel or rectangular HSS of the AISC table"
    if frame and frame.shape != "i":
        return f"not an I shape ({frame.description})" if frame.description else "not an I shape"
    if frame and frame.material in ("timber", "other"):
        return "not of steel"
    return None


def _i_form(frame: Frame | None, facts: BeamFacts, name: str | None, offset: float) -> BeamForm:
    plates = frame.plates if frame else None
    renamed = frame is not None and _spelling(name) != _spelling(frame.section_name)
    if renamed and name and not (find_section(name) or expanded_name(name)):
        # The table names a section that is neither known nor the modelled one, so the solid says nothing of it.
        return BeamForm("rolled", name, obstacle=unknown_section(name))
    pattern = FoundOpenings(None, 0)
    if frame and frame.holes:
        pattern = find_pattern(frame.holes, plates.d if plates else frame.depth)
    expanded = expanded_name(name) if name else None
    if pattern.openings or expanded or states_pattern(facts):
        return _expanded_form(frame, facts, name, pattern, offset)
    if facts.from_table("section") and name and find_section(name):
        plates = None
    chosen = solid_section(name, plates, frame.lower_web if frame else None)
    shown = _as_named(chosen.section, name) if chosen.section else name
    return BeamForm("rolled", shown, chosen.section, chosen.obstacle, None, pattern.lone, chosen.notice)


def _as_named(section: Section, name: str | None) -> str:
    """The table's spelling of the name, metric if it was given so."""
    metric = section.metric_name
    return metric if metric and _spelling(metric).partition("x")[0] + "x" in _spelling(name) else section.name


def _spelling(name: str | None) -> str:
    return "".join((name or "").casefold().replace("*", "x").split())


def _expanded_form(
    frame: Frame | None, facts: BeamFacts, name: str | None, pattern: FoundOpenings, offset: float
) -> BeamForm:
    expanded = expanded_name(name) if name else None
    fields = _pattern_fields(facts, pattern.openings, offset)
    if "shape" not in fields:
        by_sizes = "circular" if "diameter" in fields else "hexagonal" if "cut_width" in fields else None
        fields["shape"] = by_sizes or (_SHAPES[expanded[0]] if expanded else None)
    top, bottom = _roots(frame, facts, name, pattern.openings)
    if frame and frame.plates and top.section and not top.section.tabulated:
        fields.setdefault("depth", round(frame.plates.d, 3))
    if bottom.section != top.section:
        fields["section_bottom"] = bottom.section
    inputs = {
        column: given(fields[field], "model" if pattern.openings else "inferred")
        for column, field in PATTERN_COLUMNS.items()
        if fields.get(field) is not None and getattr(facts.row, column) is None
    }
    if bottom.section and bottom.section != top.section and not facts.row.section_bottom:
        inputs["section_bottom"] = given(bottom.section.name, "model" if frame else "inferred")
    kind = "cellular" if fields["shape"] == "circular" else "castellated"
    obstacle = top.obstacle or bottom.obstacle
    shown = name or (top.section.name if top.section else None)
    return BeamForm(kind, shown, top.section, obstacle, Openings(**fields), pattern.lone, None, inputs)


def _pattern_fields(facts: BeamFacts, measured: Openings | None, offset: float) -> dict[str, Any]:
    """The table's sizes over the measured ones. If they disagree, the measured stations and depths go too."""
    stated = {field: value for column, field in PATTERN_COLUMNS.items() if (value := getattr(facts.row, column))}
    if measured is None or stated.get("shape", measured.shape) != measured.shape:
        return stated
    fields = {field: value for field, value in measured.__dict__.items() if value is not None}
    fields["stations"] = tuple(round(x + offset, 3) for x in measured.stations)
    fields["first"] = fields["stations"][0]
    if all(field == "shape" or abs(value - fields.get(field, value)) <= 0.1 for field, value in stated.items()):
        return stated | fields
    sizes = ("diameter", "pitch") if measured.shape == "circular" else ("post_width", "cut_width", "tee_depth")
    return {field: fields[field] for field in ("shape", "first", *sizes)} | stated


def _roots(frame: Frame | None, facts: BeamFacts, name: str | None, measured: Openings | None) -> tuple[Chosen, Chosen]:
    expanded = expanded_name(name) if name else None
    top, bottom = expanded[1:] if expanded else (find_section(name) if name else None,) * 2
    bottom_name = facts.row.section_bottom
    if bottom_name:
        bottom = find_section(bottom_name)
    roots = [
        Chosen(top, None if top else unknown_section(name)),
        Chosen(bottom, None if bottom else unknown_section(bottom_name or name, "section_bottom")),
    ]
    if frame and frame.plates:
        plates = frame.plates
        top_depth, bottom_depth = _root_depths(plates, measured)
        if not (top and facts.from_table("section")):
            roots[0] = root_section(top, top_depth, plates.bf, plates.tw, plates.tf)
        if not (bottom_name or (bottom and expanded and facts.from_table("section"))):
            web = frame.lower_web or plates.tw
            # One root beam's name does not speak for a lower half with other plates.
            lower = root_section(
                bottom if bottom != top else None, bottom_depth, plates.bf_bottom, web, plates.tf_bottom
            )
            alike = (plates.bf, plates.tw, plates.tf) == (plates.bf_bottom, web, plates.tf_bottom)
            roots[1] = roots[0] if alike else lower
    return roots[0], roots[1]


def _root_depths(plates: Plates, measured: Openings | None) -> tuple[float, float]:
    """The depths of the beams that the halves were cut from: DG31's geometry, worked backwards."""
    if measured is None:
        return plates.d / 1.5, plates.d / 1.5
    top, bottom = measured.tee_depth or 0.0, measured.tee_depth_bottom or 0.0
    height = plates.d - top - bottom
    if measured.shape == "hexagonal":
        upper = measured.cut_height_top or height / 2
        return 2 * top + upper, 2 * bottom + height - upper
    post = (measured.pitch or 0.0) - height
    cut = height - math.sqrt(max(0.0, height**2 - post**2)) / 2
    return 2 * top + cut, 2 * bottom + cut
