"""Girders, channels and tubes, as beams that are ready to check."""

import random

import numpy as np

from deckbrace.calc.base import Identity
from deckbrace.calc.members import Beam, Forces, Span
from deckbrace.calc.other_sections import aisc_channels, aisc_tubes, tube_from_walls, unequal_i
from deckbrace.calc.sections import section_from_plates


def beam_of(section, fy=50, length=240.0, moment=0.0, shear=1.0, axial=0.0, weak=0.0, twist=0.0, **more):
    """Under a uniform moment, so that Cb is 1."""
    x, ones = np.linspace(0, length, 5), np.ones((1, 5))
    peaks = {"weak_moment": np.array([weak]), "torsion": np.array([twist])}
    forces = Forces(("U",), x, axial * ones, moment * ones, shear * ones, **peaks)
    fields = {"kind": "rolled" if section.shape == "i" else "other", "spans": (Span(start=0, end=length),)}
    return Beam(identity=Identity(id="M"), section=section, fy=fy, **fields | {"forces": forces} | more)


def random_plates(rng):
    """d, tw, and the top and bottom flanges. Half are doubly symmetric, with a web that is not compact."""
    d = rng.uniform(20, 70)

    def flange():
        width = rng.uniform(8, 22)
        return width, width / rng.uniform(8, 56)

    top = flange()
    if rng.random() < 0.5:
        return d, (d - 2 * top[1]) / rng.uniform(108, 190), top, top
    return d, d / rng.uniform(40, 170), top, flange()


def girder_of(d, tw, top, bottom):
    return section_from_plates("I", d, top[0], tw, top[1]) if top == bottom else unequal_i("I", d, tw, top, bottom)


def varied_beams(seed, count=25):
    """Beams that reach every step of the sheets, when there are a few seeds."""
    rng = random.Random(seed)
    rare = [
        section_from_plates("I", 30, 14, 0.25, 0.5, 0.3),
        unequal_i("I", 20, 0.3, (12, 2.0), (10, 0.6)),
        tube_from_walls("T", 16, 2, 0.18),
        tube_from_walls("T", 12, 0.8, 0.18),
    ]
    drawn = [girder_of(*random_plates(rng)) for _ in range(2 * count)]
    drawn += rng.sample(aisc_channels(), count) + rng.sample(aisc_tubes(), count)
    for section in drawn + rare * 3:
        length = rng.choice([36, 120, 300, 900, 2400])
        moment = rng.choice([-1, 1]) * rng.uniform(0.5, 10) * section.Sx
        if rng.random() < 0.5:
            slight = {name: rng.choice([0, 0.02 * section.A]) for name in ("axial", "weak", "twist")}
            yield beam_of(section, 50, length, moment, **slight)
        else:
            load = 3 * abs(moment) / length**2
            yield beam_of(section, 50, length, forces=None, dead=load, live=load, wet=load, construction_load=0.0)
