"""Tables that resemble member forces but are not, and what to export in their place."""

import re
from collections.abc import Collection

_CSI = "export 'Element Forces - Beams' from ETABS, or 'Element Forces - Frames' from SAP2000"
_STAAD = "export 'Beam End Forces' from STAAD.Pro"

# A pattern for the title, sets of headers that each show the table, what it holds, and the cure.
_LOOKALIKES: tuple[tuple[str, tuple[str, ...], str, str], ...] = (
    ("joint forces", ("frame joint f1", "frame joint fx"), "joint forces, which are not in member axes", _CSI),
    (
        "forces - (column|brace|pier|spandrel)|(column|brace|pier|spandrel) (design )?forces",
        ("column p m3", "brace p m3", "pier p m3", "spandrel p m3"),
        "the forces of columns, braces or walls, not of beams",
        _CSI,
    ),
    (
        "(flexure|shear|beam) envelope|design summary|beam summary|design 1 - summary",
        ("location vemoment", "location shearforce", "bayid secid stnloc"),
        "design results, which have no axial force and no diagrams",
        _CSI,
    ),
    (
        "reactions|displacements|story forces|area shells",
        ("joint outputcase f1", "joint outputcase u1", "outputcase fx fz", "outputcase ux uz"),
        "results for joints, storeys or shells, not member forces",
        _CSI,
    ),
    ("", ("beam lc actualratio", "beam lc ratio"), "STAAD.Pro utilization ratios, with no forces", _STAAD),
    (
        "",
        ("beam lc dist", "beam lc d", "beam lc distance"),
        "STAAD.Pro forces along the member, whose signs are not known to this reader",
        f"{_STAAD}, or give the columns and signs under [columns] in the settings",
    ),
    ("", ("node lc",), "STAAD.Pro results at nodes, not member forces", _STAAD),
    ("", ("nodecase",), "Robot results at nodes, not bar forces", "export the Forces table of the bars"),
    (
        "",
        ("elem load part", "resulton member sectionat", "memberlabel sec axial"),
        "member forces of a program that has no reader of its own",
        "give the columns and signs under [columns] in the settings",
    ),
)


def lookalike(keys: Collection[str], title: str) -> str | None:
    """What the table holds and the cure, if it is a lookalike."""
    for pattern, signatures, what, cure in _LOOKALIKES:
        by_title = bool(pattern and re.search(pattern, title, re.IGNORECASE))
        if by_title or any(all(key in keys for key in signature.split()) for signature in signatures):
            return f"holds {what}; {cure}"
    return None
