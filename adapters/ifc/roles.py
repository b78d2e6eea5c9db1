"""Whether an element is a beam, a column or a brace. Outside IfcBeam and IfcColumn, its solid and its names decide."""

import math
import re

from ...calc.model import Frame, Role
from .geometry.bars import MeasuredBar
from .geometry.transforms import minus, unit
from .names import names_steel_section
from .not_members import THICKEST_PLATE, THICKEST_ROD
from .products import Product

BEAMS = ("IFCBEAM", "IFCBEAMSTANDARDCASE")
COLUMNS = ("IFCCOLUMN", "IFCCOLUMNSTANDARDCASE")
MEMBERS = ("IFCMEMBER", "IFCMEMBERSTANDARDCASE")
GENERIC = ("IFCBUILDINGELEMENTPROXY", "IFCBUILTELEMENT", "IFCBUILDINGELEMENT", "IFCPROXY")
# Classes that may hold a post, and that otherwise are parts of something else.
ODD_POSTS = ("IFCDISCRETEACCESSORY", "IFCELEMENTASSEMBLY")
STRUCTURAL = ("steel", "concrete", "timber")

SHORTEST_POST = 24.0
_PLUMB = 0.97  # of the length is height: a lean of 1 in 4
_LEAST_RISE = 0.3  # of a diagonal
_SAYS_BRACE = re.compile(r"\bbrac(?:e|ing)", re.IGNORECASE)
_SAYS_BEAM = re.compile(r"beam|girder|joist|purlin|rafter|collector|ligger|balk|tr[aä]ger|poutre", re.IGNORECASE)
_SAYS_COLUMN = re.compile(r"column|\bposts?\b|stanchion|pillar|kolom|st[uü]tze|poteau", re.IGNORECASE)
_SAYS_FITTING = re.compile(
    r"\b(?:studs?|pipes?|ducts?|conduits?|sleeves?|downspouts?|drains?|ladders?|balusters?|mullions?|bollards?"
    r"|(?:hand|guard).?rails?|railings?)\b",
    re.IGNORECASE,
)


def role_of(product: Product, bar: MeasuredBar | None) -> Role:
    if product.kind in BEAMS or product.kind in COLUMNS:
        return "column" if product.kind in COLUMNS else "beam"
    if bar is None:
        return "brace"
    rise = abs(unit(minus(bar.end, bar.start))[2])
    if rise > _PLUMB and _is_post(product, bar):
        return "column"
    if rise >= _LEAST_RISE or bar.section.shape != "i" or _says_brace(product):
        return "brace"
    return "beam" if _SAYS_BEAM.search(_said(product)) or (product.kind in GENERIC and is_named(product)) else "brace"


def is_named(product: Product) -> bool:
    """Is it called a column, or by a steel section's name?"""
    return bool(_SAYS_COLUMN.search(f"{product.predefined} {product.words}") or names_steel_section(product.words))


def is_diagonal(product: Product, bar: MeasuredBar) -> bool:
    """Whether it slopes, and is called a brace or by a steel section's name."""
    is_called = bool(_SAYS_BRACE.search(product.words) or names_steel_section(product.words))
    return is_called and _LEAST_RISE <= abs(unit(minus(bar.end, bar.start))[2]) <= _PLUMB


def is_meant_to_bear(product: Product, post: Frame) -> bool:
    """A post in another class than IfcColumn may be a jamb, a hanger or a strut, unless more than its shape tells."""
    if _says_brace(product) or "hanger" in product.words.lower():
        return False
    is_stout = post.shape == "i" or (post.description == "tube" and names_steel_section(post.section_name or ""))
    return is_stout or bool(_SAYS_COLUMN.search(_said(product)))


def _said(product: Product) -> str:
    """A Revit family, before the colon, says "beam" of any use of the section."""
    return f"{product.predefined} {(product.name or '').split(':', 1)[-1]}"


def _says_brace(product: Product) -> bool:
    return product.predefined == "BRACE" or "brac" in product.words.lower()


def _is_post(product: Product, bar: MeasuredBar) -> bool:
    section = bar.section
    is_member = product.kind in MEMBERS
    if is_member and not _says_brace(product) and (section.shape == "i" or _SAYS_COLUMN.search(_said(product))):
        return True
    if _SAYS_FITTING.search(f"{product.predefined} {product.words}") and not names_steel_section(product.words):
        return False
    thin, wide = sorted((section.depth, section.width))
    is_stout = wide > THICKEST_ROD and (thin > THICKEST_PLATE or section.shape != "rectangle")
    return is_stout and math.dist(bar.start, bar.end) >= max(SHORTEST_POST, 2 * wide)
