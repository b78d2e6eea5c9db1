import dataclasses
import io
import math
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from bcf.bcfxml import load
from bcf.v2 import model
from PIL import Image

from deckbrace.adapters.reports.bcf import issues_bcf
from support.results import beam, guid, hostile, office, results_of


@pytest.fixture
def topics_of(tmp_path):
    opened = []

    def read(results):
        path = tmp_path / f"{len(opened)}.bcf"
        path.write_bytes(issues_bcf(results, "us"))
        opened.append(load(path))
        assert opened[-1].version.version_id == "2.1"
        return {tuple(handler.topic.labels): handler for handler in opened[-1].topics.values()}

    yield read
    for project in opened:
        project.close()


def view_of(handler):
    return handler.viewpoints["viewpoint.bcfv"]


def vector(point):
    return np.array([point.x, point.y, point.z])


def failing_pixels(png):
    """The rows and columns of the pixels in the colour of failure, and the picture's size."""
    pixels = np.asarray(Image.open(io.BytesIO(png)).convert("RGB"))
    return np.argwhere((pixels == (0xD1, 0x41, 0x0C)).all(axis=2)), pixels.shape[:2]


def test_like_failures_on_a_level_share_a_topic(topics_of):
    topics = topics_of(office())
    selected = {key: view_of(handler).get_selected_guids() for key, handler in topics.items()}
    assert selected == {("L2", "flexure"): [guid(2), guid(3)], ("L2", "shear"): [guid(4)], ("L3", "flexure"): [guid(5)]}
    topic = topics["L2", "flexure"].topic
    assert topic.title.startswith("L2: 2 members fail")
    for words in ("B2 (W18X35); ratio 1.30; fix: Use W18X46", "AISC 360-16, LRFD", "Not checked: end connections"):
        assert words in topic.description


def test_the_camera_sees_every_member_in_metres_far_from_the_origin(topics_of):
    ends = [((4e6, 2e7, 900.0), (4e6 + 360, 2e7, 900.0)), ((4e6, 2e7 + 2400, 900.0), (4e6 + 360, 2e7 + 2400, 900.0))]
    (handler,) = topics_of(results_of(*(beam(f"B{n}", 1.2, start=a, end=b) for n, (a, b) in enumerate(ends)))).values()
    info = view_of(handler).visualization_info
    camera = info.perspective_camera
    assert vector(camera.camera_direction) @ vector(camera.camera_up_vector) == pytest.approx(0, abs=1e-5)
    for point in np.reshape(ends, (4, 3)) * 0.0254:
        ray = point - vector(camera.camera_view_point)
        assert np.linalg.norm(ray) < 150
        assert ray @ vector(camera.camera_direction) > np.linalg.norm(ray) * math.cos(
            math.radians(camera.field_of_view / 2)
        )
    assert 900 * 0.0254 < info.clipping_planes.clipping_plane[0].location.z < (900 + 17.7 / 2) * 0.0254


def test_the_snapshot_shows_the_failing_beam_in_its_middle(topics_of):
    red, size = failing_pixels(view_of(topics_of(office())["L2", "shear"]).snapshot)
    assert len(red) > 500
    assert red.mean(axis=0) / size == pytest.approx([0.5, 0.5], abs=0.05)


def test_members_with_no_place_still_get_a_viewpoint_and_a_picture(topics_of):
    (handler,) = topics_of(results_of(beam("B1", 1.2, level=None, start=None, end=None))).values()
    assert view_of(handler).visualization_info.perspective_camera is not None
    assert len(failing_pixels(view_of(handler).snapshot)[0]) > 500


def test_a_topic_keeps_its_id_as_its_members_change(topics_of):
    before, after = topics_of(office()), topics_of(results_of(beam("new", 2.0, y=50), files=("revision 2.ifc",)))
    assert after["L2", "flexure"].guid == before["L2", "flexure"].guid
    assert len({handler.guid for handler in before.values()}) == 3
    assert issues_bcf(office(), "us") == issues_bcf(office(), "us")


def test_a_run_with_no_failures_has_no_topics(topics_of):
    assert topics_of(results_of(beam("B1"))) == {}


def test_markup_in_a_name_stays_text_and_a_malformed_global_id_is_left_out(topics_of):
    (handler,) = topics_of(hostile()).values()
    assert handler.topic.title.startswith("=1+1</script><img")
    assert view_of(handler).visualization_info.components.selection.component[0].ifc_guid is None


@pytest.mark.parametrize(
    ("file", "path", "schema"),
    [
        ("markup.bcf", ".", model.Markup),
        ("markup.bcf", "Topic", model.Topic),
        ("viewpoint.bcfv", ".", model.VisualizationInfo),
        ("viewpoint.bcfv", "Components", model.Components),
        ("viewpoint.bcfv", "PerspectiveCamera", model.PerspectiveCamera),
    ],
)
def test_elements_are_in_the_order_of_the_schema(file, path, schema):
    archive = zipfile.ZipFile(io.BytesIO(issues_bcf(hostile(), "us")))
    (name,) = (name for name in archive.namelist() if name.endswith(file))
    order = [field.metadata["name"] for field in dataclasses.fields(schema)]
    tags = [child.tag for child in ElementTree.fromstring(archive.read(name)).find(path)]
    assert tags and tags == sorted(tags, key=order.index)


def test_the_snapshot_has_a_title_and_names_its_member(topics_of):
    def picture(name, level):
        (handler,) = topics_of(results_of(beam(name, 1.2, level=level))).values()
        return np.asarray(Image.open(io.BytesIO(view_of(handler).snapshot)).convert("L"))

    rows, columns = np.nonzero(picture("B1", "L2") != picture("B7", "L2"))
    assert (rows.mean(), columns.mean()) == pytest.approx((240, 320), abs=40)
    rows, _ = np.nonzero(picture("B1", "L2") != picture("B1", "Étage 2"))
    assert 0 < rows.max() < 32
