"""Moments against shears. The diagrams come from the formulas for a span under uniform and point loads."""

import numpy as np
import pytest

from deckbrace.calc.loads.equilibrium import static_moments, with_static_moments
from deckbrace.calc.members import Forces, Reading
from support.exports import beam

L, W, ARM = 288.0, 0.5, 12.0
FREE = W * L**2 / 8


def span(stations=13, w=W, points=(), ends=(0.0, 0.0)):
    x = np.linspace(0, L, stations)
    moment = w * x * (L - x) / 2 + ends[0] + (ends[1] - ends[0]) * x / L
    shear = w * (L / 2 - x) + (ends[1] - ends[0]) / L
    for at, load in points:
        moment = moment + load * np.minimum(x * (L - at), at * (L - x)) / L
        shear = shear + load * ((x < at) - at / L)
    return x, moment, shear


def forces(x, moment, shear, compression=0.0, **more):
    return Forces(("U",), x, np.zeros((1, len(x))) + compression, np.array([moment]), np.array([shear]), **more)


def ways(*diagram, supports=(), **more):
    return static_moments([forces(*diagram, **more)], [supports])[0]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("stations", "share"), [(5, 0.28), (5, 0.9), (7, 0.6), (13, 0.28), (13, 0.93), (13, 0.0)])
def test_a_moment_that_is_short_is_drawn_again(stations, share, sign):
    x, moment, shear = span(stations)
    (found,) = ways(x, share * moment, sign * shear)
    assert found.moment[0] == pytest.approx(moment, abs=1)


@pytest.mark.parametrize("stations", [3, 13])
def test_the_tension_of_the_couple_shows_it_and_is_taken_out(stations):
    x, moment, shear = span(stations)
    (found,) = ways(x, 0.3 * moment, shear, 40 - 0.7 * moment / ARM)
    assert (found.moment[0], found.compression[0]) == (pytest.approx(moment), pytest.approx(np.full(stations, 40)))


def test_a_slab_that_takes_its_share_in_jumps_at_the_nodes_of_its_mesh():
    x, moment, shear = (np.repeat(one, 2)[1:-1] for one in span(9))
    couple = np.repeat(0.6 * moment.reshape(-1, 2).mean(axis=1), 2)
    found, *_ = ways(x, moment - couple, shear, -couple / ARM)
    assert np.ptp(found.moment[0]) == pytest.approx(FREE)


def test_a_share_that_varies_along_the_span():
    x, moment, shear = span()
    assert ways(x, moment * (1 - 0.2 * np.sin(np.pi * x / L)), shear)[0].moment.max() == pytest.approx(FREE)


@pytest.mark.parametrize("stations", [5, 8, 13])
def test_a_girder_with_point_loads_between_its_stations(stations):
    x, moment, shear = span(stations, 0.01, [(100, 40), (200, 40)])
    assert ways(x, 0.5 * moment, shear)[0].moment[0] == pytest.approx(moment, rel=0.02, abs=1)


def test_hogging_that_is_short_is_raised_too():
    x, moment, shear = span(ends=(-2 * FREE / 3,) * 2)
    kept, raised = ways(x, 0.5 * moment, shear)
    assert (kept.moment.max(), raised.moment[0]) == (pytest.approx(2 * FREE / 3), pytest.approx(moment))
    assert ways(x, -0.5 * 20 * (L - x), np.full(13, 20.0))[0].moment.min() == pytest.approx(-20 * L)


def test_shears_given_as_magnitudes():
    x, moment, shear = span()
    assert ways(x, 0.5 * moment, np.abs(shear))[0].moment.max() == pytest.approx(FREE)


def test_sound_diagrams_are_left_alone():
    random, sets = np.random.default_rng(1), []
    for _ in range(3000):
        points = [(random.uniform(0, L), random.uniform(0, 60)) for _ in range(random.integers(0, 6))]
        ends = random.uniform(-4000, 2000, 2) * random.integers(0, 2, 2)
        x, moment, shear = span(random.integers(2, 16), random.choice([0, 0.01, W]), points, ends)
        given = random.choice([shear, -shear, np.abs(shear)])
        sets.append(forces(x, moment.round(), given.round(1), random.uniform(-300, 300) * x / L))
    assert [number for number, found in enumerate(static_moments(sets, [()] * len(sets))) if found] == []


@pytest.mark.parametrize("stations", [3, 5, 9, 13])
@pytest.mark.parametrize("joists", range(1, 13))
def test_evenly_spaced_joists_are_not_taken_for_a_uniform_load(stations, joists):
    assert not ways(*span(stations, 0.004, [(L * (n + 1) / (joists + 1), 10) for n in range(joists)]))


def test_applied_moments_supports_and_design_values_are_no_disagreement():
    x, moment, shear = span()
    doubled = np.insert(x, 6, L / 2)
    assert not ways(doubled, -10 * doubled + 10 * L * (np.arange(14) > 6), np.full(14, -10.0))
    assert not ways(x, moment, shear + 3)  # a drag force above the axis, which is a moment spread along the beam
    assert not ways(x, np.full(13, FREE), shear)
    assert not ways(x, moment, np.full(13, np.nan))
    assert not ways(x, 0.5 * moment, shear, envelope=(True,))
    x, moment, shear = span(7, ends=(0, -FREE))
    both = np.append(x, L + x[1:]), np.append(moment, moment[-2::-1]), np.append(shear, -shear[-2::-1])
    assert not ways(*both, supports=(L,))
    assert not ways(*both)
    assert ways(both[0], 0.5 * both[1], both[2], supports=(L,))[-1].moment[0] == pytest.approx(both[1])


def test_an_envelope_rises_with_the_cases_beside_it():
    x, moment, shear = span()
    rows = np.zeros((2, 13)), np.array([0.5 * moment, 0.6 * moment]), np.array([shear, shear])
    ((found,),) = static_moments([Forces(("U", "E"), x, *rows, envelope=(False, True))], [()])
    assert found.moment.max(axis=1) == pytest.approx([FREE, 1.2 * FREE])


def test_the_beam_keeps_its_forces_and_gains_readings():
    x, moment, shear = span()
    short, built = forces(x, 0.5 * moment, shear), Reading("others", (), forces(x, 0.6 * moment, 1.2 * shear))
    sound = beam("S", length=L, forces=forces(x, moment, shear))
    (one, other), (notice,) = with_static_moments(
        [beam("B", length=L, forces=short, service=(short,), readings=(built,)), sound]
    )
    assert (one.forces is short, other is sound, "'B' are less" in notice.message) == (True, True, True)
    assert [reading.forces.moment.max() / FREE for reading in one.readings] == pytest.approx([0.6, 1, 1.2])
    assert one.readings[1].service[0].moment.max() == pytest.approx(FREE)
