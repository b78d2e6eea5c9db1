"""Calculations, deflated a few members at a time, so that the file is small and a sheet opens at once.

A chunk is a length, JSON of that length, and then 32-bit floats. The JSON holds the words. The floats are taken in the
order in which they are put here, which data.js follows.
"""

import base64
import struct
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np
from pydantic_core import to_json

from ....calc.base import Basis, Input
from ....calc.results import Check, Diagram, MemberResult, Reaction
from ....calc.sheet import StoredCheck, work
from ....calc.summary import has_gravity_forces
from ....calc.units import UnitSystem
from ..frames import FrameTables
from ..input_labels import input_label
from ..layout import SetStep, set_step, sheet_named
from ..sketches.elevation import elevation_svg
from ..sketches.forces import ImpliedLoads, implied_loads
from ..sketches.punching import punching_svg
from ..sketches.section import section_svg
from ..wording import fix_outcome, input_text, worth_text

CHUNK = 100

ShownInput = tuple[str, str, str, str]  # its name, value, source and label
_Working = tuple[tuple[int, ...], list[float]]  # the places in `steps` of its branches, and their comparisons' sides


class Packer:
    def __init__(self, frames: FrameTables, basis: Basis, units: UnitSystem) -> None:
        self.steps: list[SetStep] = []  # every branch that some member takes
        self._frames, self._basis = frames, basis
        self._to_work: dict[str, Iterator[_Working]] = {}
        self._worked: dict[tuple[int, int], _Working] = {}  # by the id of a check and its section's number
        self._sections: dict[int, int] = {}  # by the id of a member, the same number for the same properties
        self._units: UnitSystem = units
        self._shown: defaultdict[str, dict[tuple[str, int], ShownInput]] = defaultdict(dict)
        self._shapes: dict[tuple[str | int, ...], int] = {}
        self._numbers: list[Any] = []
        self._implied: dict[tuple[float | None, ...], ImpliedLoads | None] = {}

    def chunks(self, members: Sequence[MemberResult]) -> list[str]:
        """Like members share their Check objects, so each is worked once."""
        stored: dict[str, dict[tuple[int, int], StoredCheck]] = defaultdict(dict)
        sections: dict[tuple[tuple[str, float], ...], int] = {}
        for member in members:
            section = self._sections[id(member)] = sections.setdefault(tuple(member.properties.items()), len(sections))
            for check in member.checks:
                if (key := (id(check), section)) not in (named := stored[check.name]):
                    named[key] = StoredCheck.of(check, member)
        self._to_work = {name: self._work(name, list(checks.values())) for name, checks in stored.items()}
        return [self._chunk(members[start : start + CHUNK]) for start in range(0, len(members), CHUNK)]

    def _work(self, name: str, checks: Sequence[StoredCheck]) -> Iterator[_Working]:
        sheet, places, paths = sheet_named(name), {}, {}
        for branches, sides in work(sheet, checks, self._basis):
            if id(branches) not in paths:  # checks that take the same branches share the tuple
                for branch in branches:
                    if branch not in places:
                        places[branch] = len(self.steps)
                        self.steps.append(set_step(branch, sheet, self._units))
                paths[id(branches)] = tuple(places[branch] for branch in branches)
            yield paths[id(branches)], sides

    def _chunk(self, members: Sequence[MemberResult]) -> str:
        self._shapes, self._numbers = {}, []
        packed = [self._member(member) for member in members]
        words = to_json([list(self._shapes), packed], inf_nan_mode="null")
        with np.errstate(over="ignore"):
            numbers = np.array(self._numbers, dtype=float).astype("<f4")  # None becomes NaN
        content = struct.pack("<I", len(words)) + words + numbers.tobytes()
        return base64.b64encode(zlib.compress(content, 3)).decode()

    def _member(self, member: MemberResult) -> dict[str, Any]:
        spans = member.inputs.get("spans")
        return {
            "inputs": [self._shapes.setdefault(each, len(self._shapes)) for each in self._inputs(member)],
            "properties": self._record(member.properties),
            "checks": [self._check(check, self._sections[id(member)]) for check in member.checks],
            "diagrams": [self._diagram(diagram) for diagram in member.diagrams],
            "reactions": [self._reaction(reaction) for reaction in member.reactions],
            "loads": self._loads(member),
            "fixes": [(fix.description, fix_outcome(fix, self._units)) for fix in member.fixes],
            "worth": member.deck_worth and worth_text(member.deck_worth, self._units),
            "sketches": self._sketches(member),
            "spans": [float(span) for span in spans.value] if spans else [],
            "frames": self._frames.places(member),
            "gravityOnly": has_gravity_forces(member),
            "model": member.model,
        }

    def _inputs(self, member: MemberResult) -> list[ShownInput]:
        """Like members share their Input objects, so each is put into words once."""
        shown = self._shown[member.kind]
        return [
            shown.get(key := (name, id(given))) or shown.setdefault(key, self._input(name, given, member.kind))
            for name, given in member.inputs.items()
        ]

    def _input(self, name: str, given: Input, kind: str) -> ShownInput:
        return name, input_text(name, given.value, kind, self._units), given.source, input_label(name)

    def _check(self, check: Check, section: int) -> list[Any]:
        self._numbers += (check.demand, check.capacity, check.ratio)
        values, rows = self._record(check.values), list(map(self._row, check.rows))
        if (key := (id(check), section)) not in self._worked:
            self._worked[key] = next(self._to_work[check.name])
        steps, sides = self._worked[key]
        self._numbers += sides
        worked = self._shapes.setdefault(steps, len(self._shapes)), len(sides)
        return [check.name, check.status, check.case, check.span, check.clause, check.reason, values, rows, *worked]

    def _diagram(self, diagram: Diagram) -> list[Any]:
        series = (diagram.x, diagram.compression, diagram.moment, diagram.shear)
        for values in series:
            self._numbers += values
        return [diagram.case, [len(values) for values in series]]

    def _reaction(self, reaction: Reaction) -> str | None:
        self._numbers += (reaction.x, reaction.shear, reaction.uplift, reaction.compression, reaction.tension)
        return reaction.doubt

    def _loads(self, member: MemberResult) -> tuple[int, int] | None:
        """As numbers, for the page to draw: unlike sections, they may differ for every beam. Gives their counts."""
        if not member.diagrams:
            return None
        diagram, supports = member.diagrams[0], [reaction.x for reaction in member.reactions]
        key = (*diagram.x, *diagram.moment, *diagram.shear, *supports)
        if key not in self._implied:
            self._implied[key] = implied_loads(diagram, supports)
        if not (loads := self._implied[key]):
            return None
        self._numbers += chain(*loads.lines, *loads.points)
        return len(loads.lines), len(loads.points)

    def _sketches(self, member: MemberResult) -> int:
        """Returns the number of its section, elevation and critical sections, which like members share."""
        drawn = tuple(sketch(member, self._units) or "" for sketch in (section_svg, elevation_svg, punching_svg))
        return self._shapes.setdefault(drawn, len(self._shapes))

    def _row(self, row: Mapping[str, float | str | None]) -> list[Any]:
        texts = {key: value for key, value in row.items() if isinstance(value, str)}
        return [self._record({**row, **dict.fromkeys(texts)} if texts else row), texts]

    def _record(self, numbers: Mapping[str, Any]) -> int:
        """Returns the number of its list of keys."""
        self._numbers += numbers.values()
        return self._shapes.setdefault(tuple(numbers), len(self._shapes))
