"""Bar forces of Autodesk Robot. There, compression and sagging are positive."""

import re
from collections.abc import Sequence

import numpy as np

from ...calc.analysis import AnalysisMember, Case, ForceTable
from ..cells.table import Header, Table
from .rows import signed_values

_FORCES = ("FX", "MY", "FZ", "MZ", "MX")
# The point is a node, a fraction of the length, or "2/6" for the second of six points, ends included.
_KEY = re.compile(r"(\d+)\s*/\s*(?:(\d{1,4})/(\d{1,4})|(\d*[.,]\d+)|(\w+))\s*/\s*(\S.*)", re.ASCII)
_CURE = "export the bar forces at nodes or at N points along the bar, with relative coordinates"


def _key_column(headers: Sequence[Header]) -> int | None:
    """Bar/Point/Case, in any language."""
    return next((column for column, header in enumerate(headers) if header.name.count("/") == 2), None)


def is_robot_forces(headers: Sequence[Header]) -> bool:
    return _key_column(headers) is not None and "my" in {header.key for header in headers}


def _case(name: str) -> Case:
    if envelope := re.fullmatch(r"(\D.*?)\s*([+-])", name):
        return Case(envelope[1], "combination", bound="max" if envelope[2] == "+" else "min")
    if re.search(r"\((C|K)\)", name, re.IGNORECASE):
        return Case(name, "combination")
    return Case(name, "spectrum" if re.search(r"CQC|SRSS", name, re.IGNORECASE) else "unstated")


def _cases(names: list[str]) -> list[Case]:
    """Where the export marks its combinations, an unmarked case is a bare load."""
    cases = [_case(name) for name in names]
    marks = any(case.kind == "combination" for case in cases)
    return [case._replace(kind="load") if marks and case.kind == "unstated" else case for case in cases]


def read_robot_forces(table: Table) -> ForceTable:
    key_column = _key_column(table.headers) or 0
    if re.search(r"[(\[]", table.headers[key_column].name):
        raise table.error(None, key_column, f"the points are given as distances; {_CURE}")
    forces = [table.find(name) for name in _FORCES]
    table.preload([key_column], forces)
    bars: dict[str, tuple[int, int, list[str]]] = {}
    cases: dict[str, int] = {}
    member, case, x = [], [], []
    for row, text in enumerate(table.texts(key_column)):
        found = _KEY.fullmatch(text)
        if not found:
            raise table.error(row, key_column, f"'{text:.40}' is not bar/point/case; {_CURE}")
        number, _, nodes = bars.setdefault(found[1], (len(bars), row, []))
        share = _share(found, nodes)
        if not 0 <= share <= 1:
            raise table.error(row, key_column, f"'{text:.40}' is not a point between the bar's two ends; {_CURE}")
        member.append(number)
        case.append(cases.setdefault(" ".join(found[6].split()), len(cases)))
        x.append(share)
    return ForceTable(
        program="Robot",
        files=(table.page.file,),
        members=[AnalysisMember(name, table.at(row), nodes=tuple(nodes)) for name, (_, row, nodes) in bars.items()],
        cases=_cases(list(cases)),
        member=np.array(member, np.intp),
        case=np.array(case, np.intp),
        x=np.array(x, np.float64),
        values=signed_values(table, forces, (1,) * 5),
        relative=True,
    )


def _share(key: re.Match[str], nodes: list[str]) -> float:
    """The point as a fraction of the length. A bar's first node is its start."""
    if key[2]:
        return (int(key[2]) - 1) / (int(key[3]) - 1) if int(key[3]) > 1 else -1.0
    if key[4]:
        return float(key[4].replace(",", "."))
    if key[5] not in nodes:
        nodes.append(key[5])
    return nodes.index(key[5])
