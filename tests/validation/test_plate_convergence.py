"""A strip's moments must not depend on the mesh, nor on how the floor lies in its model."""

import pytest

from support.plate_floors import flat_plate, irregular_floor, moved, strip_values

MATTERS = 0.25  # of the floor's largest moment. A smaller one may move as far as one of this size may


def moments(floor, fineness=1.0):
    strips = strip_values(floor, fineness).values()
    return [[value for key, value in own.items() if key.startswith(("start_", "mid_", "end_"))] for own in strips]


def movement(first, second, largest):
    return max(abs(a - b) / max(abs(a), MATTERS * largest) for a, b in zip(first, second, strict=True))


@pytest.mark.parametrize("floor", [flat_plate(), irregular_floor()])
def test_halving_the_mesh(floor):
    coarse, fine = moments(floor), moments(floor, 2.0)
    largest = max(abs(value) for own in coarse for value in own)
    assert max(movement(a, b, largest) for a, b in zip(coarse, fine, strict=True)) < 0.05


@pytest.mark.parametrize("floor", [flat_plate(), irregular_floor()])
@pytest.mark.parametrize(("angle", "mirror"), [(0.5, False), (2.0, True)])
def test_turning_and_mirroring(floor, angle, mirror):
    """Each strip has its like in the moved floor, perhaps end for end."""
    before, after = moments(floor), moments(moved(floor, angle, mirror, (5e5, -2e6)))
    largest = max(abs(value) for own in before for value in own)
    assert len(after) == len(before)
    after += [own[8:] + own[4:8] + own[:4] for own in after]
    assert max(min(movement(own, other, largest) for other in after) for own in before) < 0.03
