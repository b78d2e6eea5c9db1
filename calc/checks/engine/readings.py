"""Second opinions: holding a beam's verdicts against those under the other demands that its input gives."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...members import Beam, Reading, Span
from .verdict import Verdict

# A pass mentions a reading that raises its ratio by more than this.
WORTH_SAYING = 0.02
_SETTLED = ("pass", "not_required")


class Opinion(NamedTuple):
    """One check of one beam, under one demand."""

    verdict: Verdict
    ratio: float  # NaN where it is not required
    case: str | None


Opinions = dict[str, Opinion]


def as_read(beam: Beam, reading: Reading) -> Beam:
    if reading.changes:
        beam = _reframed(beam, reading)
    changes = {"forces": reading.forces, "readings": ()}
    if reading.service is not None:
        changes["service"] = reading.service
    if not reading.line_loads:
        changes |= {"dead": None, "wet": None, "live": None}
    if reading.cantilevers:
        changes["spans"] = tuple(
            span.model_copy(update={"cantilever": True}) if number in reading.cantilevers else span
            for number, span in enumerate(beam.spans)
        )
    return beam.model_copy(update=changes)


def _reframed(beam: Beam, reading: Reading) -> Beam:
    """The beam as another framing makes it, with whatever a fix has done to its deck, studs and lower half."""
    changes = dict(reading.changes)
    if "spans" in changes and beam.spans != reading.own_spans:
        pairs = list(zip(reading.own_spans, beam.spans, strict=True))
        decks = {old.deck: new.deck for old, new in pairs}
        studs = next((new.studs for old, new in pairs if new.studs != old.studs), None)
        count = sum(sum(span.studs.counts) for span in beam.spans if span.studs)

        def fixed(span: Span) -> Span:
            share = math.floor(count * span.length / reading.changes["spans"][-1].end + 1e-9)
            spread = studs.model_copy(update={"counts": (share,)}) if studs else span.studs
            return span.model_copy(update={"deck": decks.get(span.deck, span.deck), "studs": spread})

        changes["spans"] = tuple(map(fixed, changes["spans"]))
    if beam.openings and changes.get("openings"):
        changes["openings"] = changes["openings"].model_copy(update={"section_bottom": beam.openings.section_bottom})
    return beam.model_copy(update=changes)


def reconciled(own: Opinions, others: Sequence[tuple[Reading, Opinions]]) -> dict[str, Verdict]:
    """The verdicts that the other readings change."""
    changed: dict[str, Verdict] = {}
    for name in dict.fromkeys(name for _, opinions in others for name in opinions):
        if name not in own or own[name].verdict.status in _SETTLED:
            rivals = [(reading, opinions[name]) for reading, opinions in others if name in opinions]
            if verdict := _challenged(own.get(name), *max(rivals, key=lambda rival: _severity(rival[1]))):
                changed[name] = verdict
    # The readings need not fail in the same check for the beam to fail under all of them.
    if spared := next((reading for reading, opinions in others if reading.as_likely and not _fails(opinions)), None):
        for name, (verdict, _, _) in own.items():
            if verdict.status == "fail":
                reason = f"it fails as it was read, but not under {spared.source}; {verdict.reason}"
                changed[name] = Verdict("incomplete", reason, spared.missing)
    return changed


def _fails(opinions: Opinions) -> bool:
    return any(opinion.verdict.status == "fail" for opinion in opinions.values())


def _severity(opinion: Opinion) -> tuple[bool, bool, float]:
    status = opinion.verdict.status
    return status == "fail", status not in _SETTLED, 0.0 if math.isnan(opinion.ratio) else opinion.ratio


def _challenged(own: Opinion | None, reading: Reading, rival: Opinion) -> Verdict | None:
    verdict, ratio, case = rival
    figures = ", ".join([f"ratio {ratio:.2f}"] * math.isfinite(ratio) + [f"in {case}"] * bool(case))
    if verdict.status == "fail":
        reason = f"it would fail under {reading.source}" + f"; {figures}" * bool(figures)
        return Verdict("incomplete", reason, reading.missing)
    if verdict.status not in _SETTLED:
        reason = f"it does not pass under {reading.source}; " + f"{case}: " * bool(case) + (verdict.reason or "")
        return Verdict("incomplete", reason, tuple(dict.fromkeys((*verdict.missing, *reading.missing))))
    if own and own.verdict.status == "pass" and ratio > own.ratio + WORTH_SAYING:
        return Verdict("pass", f"it also passes under {reading.source}; {figures}")
    return None
