"""The shared searches and clusterings, against brute force and figures that can be read off."""

import numpy as np
import pytest
import shapely

from deckbrace.calc import geometry


def test_near_pairs_are_those_that_brute_force_finds():
    random = np.random.default_rng(1)
    a, b = (np.hstack([low, low + random.uniform(0, 150, low.shape)]) for low in random.uniform(-400, 400, (2, 200, 3)))
    overlap = ((a[:, None, :3] <= b[:, 3:]) & (b[:, :3] <= a[:, None, 3:])).all(axis=2)
    assert overlap.any()
    assert np.array_equal(geometry.near_pairs(a, b), np.nonzero(overlap))


def test_shape_pairs_by_relation_and_by_reach():
    shapes = [shapely.Polygon([(0, 0), (10, 0), (0, 10)]), shapely.box(20, 0, 30, 10)]
    points = shapely.points([(25, 5), (9, 9), (0, 5), (19, 5)])

    def pairs(*args, **options):
        return np.transpose(geometry.shape_pairs(points, shapes, *args, **options)).tolist()

    assert pairs() == [[0, 1], [2, 0]]
    assert pairs("within") == [[0, 1]]
    assert pairs("boxes") == [[0, 1], [1, 0], [2, 0]]
    assert pairs(reach=1.0) == [[0, 1], [2, 0], [3, 1]]
    index = geometry.PlanIndex("ab", shapes)
    assert index.touching(shapely.box(5, 0, 25, 1)) == ["a", "b"]
    assert index.meeting(points) == [(0, 1), (2, 0)]


def test_shapes_that_are_all_but_equally_near_tie():
    places, others = shapely.points([(0, 0), (50, 0)]), shapely.points([(10, 0), (-10.05, 0), (0, 11)])
    assert np.transpose(geometry.nearest_pairs(places, others, 0.1)).tolist() == [[0, 0], [0, 1], [1, 0]]


def test_nothing_is_near_nothing():
    some, none = [shapely.Point(0, 0)], np.zeros(0)
    assert np.size(geometry.shape_pairs([], some)) == np.size(geometry.shape_pairs(some, [], reach=1.0)) == 0
    assert geometry.members_of(geometry.cluster_values(none, 1.0)) == []
    assert geometry.members_of(geometry.cluster_intervals(none, none, 1.0)) == []


def test_links_are_followed_through_others():
    cluster = geometry.cluster_links(6, [(5, 3), (1, 4), (3, 0)])
    assert [members.tolist() for members in geometry.members_of(cluster)] == [[0, 3, 5], [1, 4], [2]]


def test_values_part_at_gaps_and_between_groups():
    values = np.array([9.0, 0.0, 2.0, 1.0, 3.5])
    assert geometry.cluster_values(values, 1.0).tolist() == [2, 0, 0, 0, 1]
    assert geometry.cluster_values(values, 1.0, np.array([0, 0, 1, 0, 1])).tolist() == [1, 0, 2, 0, 3]


def test_a_long_interval_holds_the_short_ones_within_it_together():
    low, high = np.array([[20.0, 21], [0, 10], [1, 2], [8, 9], [10.5, 12]]).T
    assert geometry.cluster_intervals(low, high, 0.5).tolist() == [1, 0, 0, 0, 0]


@pytest.mark.parametrize(("gap", "area"), [(0.4, 200.0), (0.6, 205.0)])
def test_only_gaps_up_to_the_limit_are_closed(gap, area):
    halves = [shapely.box(0, 0, 10, 10), shapely.box(10.5, 0, 20.5, 10)]
    assert geometry.joined(halves, gap).area == pytest.approx(area)
    assert geometry.close_gaps(shapely.union_all(halves), gap).area == pytest.approx(area)
