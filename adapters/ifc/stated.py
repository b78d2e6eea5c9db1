"""What a model states of a member, under the tables' column names."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from ...calc.base import Notice
from ...calc.phrases import some
from ...calc.units import PCF
from .file_units import FileUnits
from .grades import concrete_density, concrete_strength, weight_class, yield_stress
from .materials import Layer
from .properties import PropertyValues, Value, first_text
from .quantities import amount, plain, says_nothing, stud_counts

BEAM_KEYS = ("studs", "stud_spacing", "studs_per_rib", "stud_diameter", "stud_height", "stud_position", "camber")
_SPACING_AS_COUNT = re.compile(r"(?:\(?1\)? ?)?(?:studs? )?(?:@|at) ?(.+)")
_LIGHTEST_NORMAL = 135 * PCF


class StatedReader:
    """Reads values, and remembers those that it could not."""

    def __init__(self, units: FileUnits) -> None:
        self._units = units
        self._parsed: dict[tuple[str, Value], Any] = {}
        self._beams: dict[tuple, dict[str, Any]] = {}
        self._unread: dict[str, dict[str, None]] = defaultdict(dict)

    def least(self, values: PropertyValues, key: str) -> Any:
        """The value of a key; of several that disagree, the least."""
        found = []
        for value in values.get(key, ()):
            if (key, value) not in self._parsed:
                self._parsed[key, value] = None if says_nothing(value.text) else self._parse(key, value)
            if self._parsed[key, value] is not None:
                found.append(self._parsed[key, value])
        if key == "studs":
            # A total and the segments that make it up agree, and the segments say more.
            return min(found, key=lambda counts: (sum(counts), -len(counts), counts), default=None)
        return min(filter(None, found), default=None)

    def _parse(self, key: str, value: Value) -> Any:
        text = plain(value.text)
        if re.fullmatch(r"\d+\.\d*e[-+]?\d\d?", text):
            text = f"{float(text):g}"
        if key == "studs":
            parsed = stud_counts(text)
        elif key in ("studs_per_rib", "gauge"):
            found = re.fullmatch(r"(\d\d?)(?:\.0*)? ?(?:ga|gage|gauge)?\.?", text)
            parsed = (
                int(found[1])
                if found and int(found[1]) in ((0, *range(14, 29)) if key == "gauge" else range(5))
                else None
            )
        elif key == "stud_diameter" and "x" in text:
            parsed = amount(key, Value(0, text.partition("x")[0]), self._units)
        elif key == "stud_position":
            parsed = text if text in ("weak", "strong") else None
        else:
            parsed = amount(key, value, self._units)
        if parsed is None and key in BEAM_KEYS and not (key == "studs" and self._spacing_in(value)):
            self._unread[key][value.text[:40]] = None
        return parsed

    def _spacing_in(self, count: Value) -> float | None:
        """A spacing typed where the count goes: 1 @ 12" o.c."""
        found = _SPACING_AS_COUNT.fullmatch(plain(count.text))
        return amount("stud_spacing", Value(0, found[1]), self._units) if found else None

    def of_beam(self, values: PropertyValues) -> dict[str, Any]:
        """Do not change the result, which beams that state the same share."""
        said = (values.get("analysis_id"), *map(values.get, BEAM_KEYS))
        if said not in self._beams:
            self._beams[said] = self._of_beam(values)
        return self._beams[said]

    def _of_beam(self, values: PropertyValues) -> dict[str, Any]:
        stated = {key: self.least(values, key) for key in BEAM_KEYS if key in values}
        if "studs" in values and stated["studs"] is None and not stated.get("stud_spacing"):
            stated["stud_spacing"] = self._spacing_in(values["studs"][0])
        if "stud_diameter" in values and not stated.get("stud_height"):
            # A size such as 3/4" x 5" gives both.
            height = plain(values["stud_diameter"][0].text).partition("x")[2]
            stated["stud_height"] = amount("stud_height", Value(0, height), self._units) or None
        if label := first_text(values, "analysis_id"):
            stated["analysis_id"] = re.sub(r"^(\d+)\.0*$", r"\1", label)
        return {key: value for key, value in stated.items() if value is not None}

    def of_steel(self, values: PropertyValues, layers: Iterable[Layer]) -> dict[str, Any]:
        fy = self._strength(
            "fy", yield_stress, values, [layer for layer in layers if layer.family in ("steel", "unknown")]
        )
        return {"fy": fy} if fy else {}

    def of_concrete(self, values: PropertyValues, layers: Iterable[Layer], names: Iterable[str] = ()) -> dict[str, Any]:
        """`names` are type names, which may give what the material does not."""
        layers, names = [layer for layer in layers if layer.family in ("concrete", "unknown")], list(names)
        fc = self._strength("fc", concrete_strength, values, layers) or _least(map(concrete_strength, names))
        density = self.least(values, "density") or _least(self.least(layer.values, "density") for layer in layers)
        names += [layer.name for layer in layers]
        by_name, classes = _least(map(concrete_density, names)), set(map(weight_class, names))
        if any(first_text(found, "lightweight") == ".T." for found in (values, *(layer.values for layer in layers))):
            classes.add("light")
        light = "light" in classes or (by_name is not None and by_name < _LIGHTEST_NORMAL)
        # A lightweight floor type is often left with the template's ordinary concrete.
        if density is None or (light and density >= _LIGHTEST_NORMAL):
            density = by_name
        weight = None if density else "light" if light else "normal" if "normal" in classes else None
        return {key: value for key, value in (("fc", fc), ("density", density), ("weight_class", weight)) if value}

    def _strength(
        self, key: str, from_name: Callable[[str], float | None], values: PropertyValues, layers: list[Layer]
    ) -> float | None:
        """The element's property, else the weakest of its materials, else a grade given as a property."""
        return (
            self.least(values, key)
            or _least(self.least(layer.values, key) or from_name(layer.name) for layer in layers)
            or _least(from_name(grade.text) for grade in values.get("grade", ()))
        )

    def notices(self, model: str) -> list[Notice]:
        return [
            Notice(
                code="unread_property",
                message=f"{model}: {key} could not be read from {some(map(repr, sorted(texts)), 4)}, "
                "so it is not used; "
                f"give `{key}` in the beams table",
            )
            for key, texts in sorted(self._unread.items())
        ]


def _least(values: Iterable[float | None]) -> float | None:
    return min(filter(None, values), default=None)
