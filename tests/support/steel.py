"""One steel beam typed into tables and checked as a user would check it."""

import csv
import tempfile
from pathlib import Path

from deckbrace.pipeline import check

UNITS = {
    **dict.fromkeys(("length", "spacing_left", "spacing_right", "unbraced_length", "torsional_length"), "ft"),
    **dict.fromkeys(("station", "first_opening"), "ft"),
    **dict.fromkeys(("stud_spacing", "stud_diameter", "stud_height", "camber", "total_depth", "rib_depth"), "in"),
    **dict.fromkeys(("rib_width", "rib_width_bottom", "rib_pitch", "fastener_spacing", "post_width"), "in"),
    **dict.fromkeys(("cut_width", "tee_depth", "opening_diameter", "opening_pitch", "bearing_length"), "in"),
    **dict.fromkeys(("compression", "shear", "fastener_strength"), "kip"),
    **dict.fromkeys(("dead", "live", "wet"), "klf"),
    **dict.fromkeys(("fy", "fc"), "ksi"),
    **dict.fromkeys(("deck_inertia", "composite_inertia"), "in4/ft"),
    **dict.fromkeys(("phi_mn_negative", "phi_mn_positive"), "kip-in/in"),
    **dict.fromkeys(("moment", "weak_moment", "torsion"), "kip-ft"),
    "braces": "ft",
    "diaphragm_shear": "klf",
    "post_load": "kip",
    "slab_overhang": "in",
    "construction_load": "psf",
    "density": "pcf",
    **dict.fromkeys(("width", "height", "offset", "bar_width", "bar_thickness"), "in"),
}

PROFILE = {"kind": "composite", "total_depth": 6, "rib_depth": 3, "rib_width": 6, "rib_width_bottom": 4.5}
PROFILE |= {"rib_pitch": 12, "gauge": 20, "fc": 3, "density": 145}
# The deck and the beam of the design example in Denavit, Jacobs and Helwig (2020).
DECK = PROFILE | {"deck_inertia": 0.92, "composite_inertia": 13.34, "phi_mn_negative": 1.72, "phi_mn_positive": 5.1}
BARE = {"section": "W18X35", "length": 24, "fy": 50}
ON_DECK = BARE | {"deck": "D", "deck_direction": "perpendicular", "spacing_left": 10, "spacing_right": 10}
STUD = {"stud_diameter": 0.75, "stud_height": 5.5}
COLLECTOR = ON_DECK | STUD | {"stud_spacing": 12}
ROOF = {"kind": "bare", "rib_depth": 1.5, "rib_width": 2.125, "rib_width_bottom": 1.75, "rib_pitch": 6, "gauge": 22}
ROOF |= {"fastener_strength": 0.4, "fastener_spacing": 12}

# The calculation sheet for a W30X116 under a solid slab.
SLAB = {"kind": "solid", "total_depth": 8, "fc": 3, "density": 145}
GIRDER = {"section": "W30X116", "length": 60, "fy": 50, "deck": "D", "spacing_left": 30, "spacing_right": 30}
GIRDER |= {"stud_spacing": 12, "stud_diameter": 0.75, "stud_height": 5, "shored": "yes"}
GIRDER_FORCES = [(0, 0, 0, 41), (15, 0, 410, 14), (30, 0, 411, -14), (45, 0, 2, -41), (60, 0, -816, -68)]

# Design Guide 31, Examples 4.2 and 4.3.
CELLULAR = {"section": "W12X14", "opening": "circular", "opening_diameter": 12.3, "opening_pitch": 16.8, "fy": 50}
CELLULAR |= {"first_opening": 0.885, "length": 40, "unbraced_length": 0, "dead": 0.139, "live": 0.1}
CELLULAR |= {"live_limit": 240, "total_limit": 180}
CASTELLATED = {"section": "W21X44", "section_bottom": "W21X57", "opening": "hexagonal", "post_width": 8, "fy": 50}
CASTELLATED |= {"cut_width": 5.5, "tee_depth": 5.5, "first_opening": 1.46, "length": 50, "deck": "D", "studs": 54}
CASTELLATED |= {"deck_direction": "perpendicular", "spacing_left": 8, "spacing_right": 8, "stud_diameter": 0.75}
CASTELLATED |= {"stud_height": 4, "stud_position": "strong", "dead": 0.651, "wet": 0.491, "live": 0.8}
THIN_DECK = {"kind": "composite", "total_depth": 5, "rib_depth": 2, "rib_width": 6, "rib_pitch": 12, "fc": 3}
THIN_DECK |= {"density": 145}


def write_table(path, rows):
    names = list(dict.fromkeys(name for row in rows for name in row))
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(f"{name} [{UNITS[name]}]" if name in UNITS else name for name in names)
        writer.writerows([row.get(name) for name in names] for row in rows)
    return path


def tables(folder, beam, deck=None, forces=None, openings=()):
    """`forces` is a list of (station, compression, moment, shear), or a dict of such lists by case.

    A station may go on to give weak_moment and torsion.
    """
    paths = [write_table(folder / "beams.csv", [{"id": "B"} | beam])]
    if deck:
        paths.append(write_table(folder / "decks.csv", [{"id": "D"} | deck]))
    if openings:
        paths.append(write_table(folder / "openings.csv", [{"member": "B"} | row for row in openings]))
    if forces:
        cases = forces if isinstance(forces, dict) else {"U": forces}
        columns = ("station", "compression", "moment", "shear", "weak_moment", "torsion")
        rows = [
            {"member": "B", "case": case} | dict(zip(columns, row, strict=False))
            for case, stations in cases.items()
            for row in stations
        ]
        paths.append(write_table(folder / "forces.csv", rows))
    return paths


class Checked:
    def __init__(self, beam, deck=None, forces=None, openings=(), **options):
        with tempfile.TemporaryDirectory() as folder:
            self.results = check(*tables(Path(folder), beam, deck, forces, openings), **options)
        (self.member,) = self.results.members
        self.status = self.member.status
        self.checks = {each.name: each for each in self.member.checks}

    def __getitem__(self, name):
        return self.checks[name]


def uniform(length, moment=0.0, compression=0.0, ends=(0.0, 0.0), stations=5):
    """A simple-span parabola with this midspan moment, hung from the end moments."""
    shares = [i / (stations - 1) for i in range(stations)]
    rise = ends[1] - ends[0]
    return [
        (
            s * length,
            compression,
            ends[0] + rise * s + 4 * moment * s * (1 - s),
            (rise + 4 * moment * (1 - 2 * s)) / length,
        )
        for s in shares
    ]


def without(row, *names):
    return {name: value for name, value in row.items() if name not in names}
