"""Detailing tools export almost anything as IfcBeam. These rules pick out what is not a member; no I shape is."""

import math

from ...calc.model import Frame
from .descriptions import JOIST
from .names import named_part

DECK_SHEET = "deck sheet"
PLATE = "plate"
POST = "pile or post"
STUD = "shear stud"

THICKEST_ROD = 2.5
THICKEST_PLATE = 2.0


def not_a_member(frame: Frame, words: str, predefined: str) -> str | None:
    length = math.dist(frame.start, frame.end)
    thin, wide = sorted((frame.depth, frame.width))
    if frame.role == "column":
        is_plate = frame.shape == "rectangle" and min(thin, length) <= THICKEST_PLATE
        return PLATE if is_plate else "small part" if wide <= THICKEST_ROD or length < 6 else None
    if predefined == "HOLLOWCORE":
        return "floor plank"
    if frame.description != JOIST and (part := named_part(words)):
        return part
    if max(length, wide) <= 4 and frame.description not in ("angle", "channel"):
        return "nut, washer or small part"
    if frame.shape == "round" and wide <= THICKEST_ROD and frame.role == "beam":
        return "rod"
    if frame.material == "timber":
        return None
    if frame.material == "concrete":
        return _precast_part(frame, length)
    if frame.shape == "rectangle" and (
        min(thin, length) <= THICKEST_PLATE or (frame.material == "steel" and wide > 3 * thin)
    ):
        return PLATE
    if wide <= 1.25 and frame.role == "beam":
        return "rod"
    return "non-structural material" if frame.material == "other" and frame.shape == "rectangle" else None


def _precast_part(frame: Frame, length: float) -> str | None:
    upright = abs(frame.end[2] - frame.start[2]) > 0.95 * length
    thin, wide = sorted((frame.depth, frame.width))
    if min(thin, length) <= THICKEST_PLATE or max(length, wide) < 18:
        return "small concrete part"
    if wide > 6 * thin and wide > 60 and (upright or frame.depth > frame.width):
        return "wall panel"
    if upright and length > 3 * wide:
        return POST
    is_cored = frame.description == "hollow section"
    return "floor plank" if frame.width > (2.5 if is_cored else 5) * frame.depth and frame.depth <= 20 else None
