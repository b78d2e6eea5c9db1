"""A topic's picture: its level as the topic's camera sees it, with the failing members picked out and named."""

import io
import math
import unicodedata
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from ....calc.results import Level, MemberResult
from ....calc.units import METRE
from ..text import printable
from ..wording import ratio_text
from .camera import Camera, Floats, in_metres, member_edges, ring_edges

WIDTH, HEIGHT = 640, 480
SLAB, MEMBER, COLUMN, FAILING, FIRST_GREY = range(1, 6)
GREYS = 8  # from white to black, for the edges of letters
PALETTE = bytes.fromhex("ffffff c3cad3 7c8896 1d2733 d1410c") + bytes(
    255 - 255 * grey // (GREYS - 1) for grey in range(GREYS) for _ in "rgb"
)
TITLE_HEIGHT, TITLE_SIZE, LABEL_SIZE, MOST_LABELS = 32, 16, 13, 12
NEAREST = 0.5  # metres in front of the camera

Pixels = NDArray[np.uint8]


class Backdrop:
    """The lines of a level, which all its topics share."""

    def __init__(self, members: Sequence[MemberResult], plan: Level | None) -> None:
        edges = member_edges(members)
        self.layers = {MEMBER: edges}
        if plan and len(edges):
            height = float(np.median(edges[:, :, 2])) * METRE  # so that columns meet the beams' axes
            for colour, rings in ((SLAB, (*plan.slabs, *plan.openings, *plan.walls)), (COLUMN, plan.columns)):
                self.layers[colour] = in_metres([edge for ring in rings for edge in ring_edges(ring, height)])


def snapshot_png(title: str, failing: Sequence[MemberResult], backdrop: Backdrop, camera: Camera) -> bytes:
    pixels = np.zeros((HEIGHT, WIDTH), dtype=np.uint8)
    edges = member_edges(failing)
    if len(edges):
        for colour, layer in sorted(backdrop.layers.items()):
            _draw(pixels, _project(layer, camera), colour, 2 if len(layer) < 2000 else 1)
        _draw(pixels, _project(edges, camera), FAILING, 5 if len(edges) < 100 else 3)
        _draw_labels(pixels, failing, camera)
    else:
        _draw_ratios(pixels, failing[:MOST_LABELS])
    pixels[:TITLE_HEIGHT], pixels[TITLE_HEIGHT] = 0, SLAB
    _paste(pixels, _lettering(title, TITLE_SIZE), 8, 6)
    return _png(pixels)


def _project(edges: Floats, camera: Camera) -> Floats:
    """Pairs of pixel coordinates, for the edges that lie in front of the camera."""
    axes = np.array([np.cross(camera.direction, camera.up), -camera.up, camera.direction])
    local = (edges - camera.eye) @ axes.T
    local = local[(local[:, :, 2] > NEAREST).all(axis=1)]
    focal = HEIGHT / 2 / math.tan(math.radians(camera.field_of_view / 2))
    return local[:, :, :2] / local[:, :, 2:] * focal + (WIDTH / 2, HEIGHT / 2)


def _draw(pixels: Pixels, lines: Floats, colour: int, thickness: int) -> None:
    lines = lines[((lines.max(axis=1) >= 0) & (lines.min(axis=1) < (WIDTH, HEIGHT))).all(axis=1)]
    starts, runs = lines[:, 0], lines[:, 1] - lines[:, 0]
    counts = np.minimum(np.abs(runs).max(axis=1, initial=0.0), 8 * WIDTH).astype(int) + 2
    line = np.repeat(np.arange(len(lines)), counts)
    along = (np.arange(len(line)) - np.repeat(counts.cumsum() - counts, counts)) / (counts[line] - 1)
    x, y = (starts[line] + runs[line] * along[:, None] - thickness // 2).astype(int).T
    inside = (x >= 0) & (x <= WIDTH - thickness) & (y >= 0) & (y <= HEIGHT - thickness)
    x, y = x[inside], y[inside]
    for dx, dy in np.ndindex(thickness, thickness):
        pixels[y + dy, x + dx] = colour


def _draw_ratios(pixels: Pixels, failing: Sequence[MemberResult]) -> None:
    """Members from tables alone have no place, so each is a bar against the line of ratio 1."""
    margin, pitch, ratios = 190, 32, [member.ratio or 1.0 for member in failing]
    limit = margin + int((WIDTH - margin - 30) / max(*ratios, 1.0))
    first = (HEIGHT - pitch * len(ratios)) // 2
    for index, (member, ratio) in enumerate(zip(failing, ratios, strict=True)):
        bar = pixels[first + index * pitch + 6 : first + (index + 1) * pitch - 6]
        bar[:, margin : margin + int((limit - margin) * ratio)] = FAILING
        bar[:, margin:limit] = MEMBER
        _paste(pixels, _lettering(_label(member), LABEL_SIZE)[:, : margin - 16], 12, first + index * pitch + 7)
    pixels[first - 10 : first + pitch * len(ratios) + 10, limit - 1 : limit + 1] = COLUMN


def _draw_labels(pixels: Pixels, failing: Sequence[MemberResult], camera: Camera) -> None:
    """The worst first, each above or below its member's middle, where no other label is."""
    taken = np.zeros(pixels.shape, dtype=bool)
    taken[:TITLE_HEIGHT] = True
    for member in failing[:MOST_LABELS]:
        points = _project(member_edges([member]), camera).reshape(-1, 2)
        if not len(points):
            continue
        label = np.pad(_lettering(_label(member), LABEL_SIZE)[:, : WIDTH // 2], 1, constant_values=COLUMN)
        (height, width), (x, y) = label.shape, points.mean(axis=0).astype(int)
        left = min(max(x - width // 2, 0), WIDTH - width)
        for top in (y - height // 2,) if member.outline else (y - height - 5, y + 6):
            place = taken[max(top, 0) : top + height, left : left + width]
            if place.shape == label.shape and not place.any():
                place[:] = True
                _paste(pixels, label, left, top)
                break


def _label(member: MemberResult) -> str:
    name = member.id if len(member.id) <= 22 else f"...{member.id[-19:]}"
    return f"{name}: {ratio_text(member.ratio)}" if member.ratio else name


def _lettering(text: str, size: int) -> Pixels:
    """In the palette's greys. Pillow's own font has no accents, so they are left off."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", printable(text[:200])) if not unicodedata.combining(c))
    font = _font(size)
    image = Image.new("L", (int(font.getlength(plain)) + 8, size + 6))
    ImageDraw.Draw(image).text((4, 1), plain, fill=255, font=font)
    return (FIRST_GREY + np.asarray(image) // (256 // GREYS)).astype(np.uint8)


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(size)


def _paste(pixels: Pixels, patch: Pixels, left: int, top: int) -> None:
    place = pixels[top : top + patch.shape[0], left : left + patch.shape[1]]
    place[:] = patch[: place.shape[0], : place.shape[1]]


def _png(pixels: Pixels) -> bytes:
    image, stream = Image.fromarray(pixels), io.BytesIO()
    image.putpalette(PALETTE)
    image.save(stream, "PNG", compress_level=2, bits=8)
    return stream.getvalue()
