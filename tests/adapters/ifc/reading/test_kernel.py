"""Solids that only the geometry kernel reads."""

import subprocess
import sys

import pytest
from pytest import approx

from deckbrace.adapters.ifc.geometry import kernel
from support.ifc_text import BF, TW, D, IfcText, Raw, X, Y, beam_faces, enum

# Stands in for the kernel: its first solid crashes or hangs it, and after that it is the real one.
FLAKY_WORKER = """
import os, pathlib, runpy, sys, time
flag = pathlib.Path(__file__).with_suffix(".failed")
if flag.exists():
    runpy.run_path({worker!r}, run_name="__main__")
else:
    flag.touch()
    print('deckbrace:"ready"', flush=True)
    sys.stdin.readline()
    {failure}
"""


def advanced_brep(ifc):
    """A W18X35 with faces bounded by edges, as Revit writes a beam that it has cut."""
    faces = [face[0] for face in beam_faces(240)]
    vertices = {point: ifc.add("IfcVertexPoint", ifc.point(point)) for face in faces for point in face}
    edges, listed = {}, []
    for face in faces:
        used = []
        for a, b in zip(face, face[1:] + face[:1], strict=True):
            if (b, a) not in edges:
                edges[a, b] = ifc.add(
                    "IfcEdgeCurve", vertices[a], vertices[b], ifc.polyline([a, b], closed=False), True
                )
            used.append(
                ifc.add("IfcOrientedEdge", Raw("*"), Raw("*"), edges.get((a, b)) or edges[b, a], (a, b) in edges)
            )
        normal = [
            sum(p[i - 2] * q[i - 1] - p[i - 1] * q[i - 2] for p, q in zip(face, face[1:] + face[:1], strict=True))
            for i in range(3)
        ]
        plane = ifc.add("IfcPlane", ifc.axes(face[0], normal, [b - a for a, b in zip(*face[:2], strict=True)]))
        bound = ifc.add("IfcFaceOuterBound", ifc.add("IfcEdgeLoop", used), True)
        listed.append(ifc.add("IfcAdvancedFace", [bound], plane, True))
    return ifc.add("IfcAdvancedBrep", ifc.add("IfcClosedShell", listed))


def swept_along_a_line(ifc):
    line, plane = ifc.polyline([(0, 0, 0), (240, 0, 0)], closed=False), ifc.add("IfcPlane", ifc.axes())
    profile = ifc.i_profile(position=ifc.axes2(x=(0, 1)))
    return ifc.add("IfcSurfaceCurveSweptAreaSolid", profile, ifc.axes(), line, 0.0, 1.0, plane)


@pytest.mark.parametrize(
    ("schema", "unit", "build"),
    [("IFC4", "foot", advanced_brep), ("IFC4X3_ADD2", "mm", advanced_brep), ("IFC2X3", "m", swept_along_a_line)],
)
def test_kernel_solids_are_measured_and_cut_like_any_other(schema, unit, build, tmp_path):
    ifc = IfcText(schema, unit)
    beam = ifc.beam(build(ifc), at=ifc.placement((0, 0, 100)))
    ifc.opening(beam, ifc.across(ifc.profile("IfcCircleProfileDef", 4), 2), at=ifc.placement((60, 0, 100)))
    ifc.beam(ifc.add("IfcSectionedSpine", ifc.polyline([(0, 0, 0), X, Y]), [], enum("NONSENSE")))
    frame, nonsense = ifc.read(tmp_path).frames
    assert (frame.plates.d, frame.plates.bf, frame.plates.tw) == approx((D, BF, TW), abs=1e-3)
    assert (*frame.start, *frame.end) == approx((0, 0, 100, 240, 0, 100), abs=1e-3)
    assert [(hole.x, hole.width) for hole in frame.holes] == [approx((60, 8), abs=1e-3)]
    assert "geometry kernel" in nonsense.unreadable


@pytest.mark.parametrize(("failure", "words"), [("os._exit(3)", "crashed"), ("time.sleep(60)", "took more than 3 s")])
def test_a_crash_or_a_hang_costs_one_element(failure, words, tmp_path, monkeypatch):
    worker = tmp_path / "worker.py"
    worker.write_text(FLAKY_WORKER.format(worker=str(kernel.WORKER), failure=failure), encoding="utf-8")
    monkeypatch.setattr(kernel, "WORKER", worker)
    monkeypatch.setattr(kernel, "SOLID_SECONDS", 3.0 if "sleep" in failure else 60.0)
    ifc = IfcText()
    ifc.beam(advanced_brep(ifc))
    ifc.beam(advanced_brep(ifc))
    lost, kept = ifc.read(tmp_path).frames
    assert words in lost.unreadable
    assert kept.shape == "i"


def test_ordinary_models_start_no_process(tmp_path, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    ifc = IfcText()
    ifc.beam(ifc.cut(ifc.brep(beam_faces(240)), ifc.half_space((200, 0, 0), X)))
    assert ifc.frame(tmp_path).end == approx((200, 0, 0), abs=1e-6)


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    ifc = IfcText()
    ifc.beam(advanced_brep(ifc))
    script = tmp_path / "script.py"
    lines = [
        "from deckbrace.adapters.ifc.read import read_ifc",
        f"print(read_ifc({str(ifc.save(tmp_path))!r}).frames[0].shape)",
    ]
    script.write_text("\n".join(lines), encoding="utf-8")
    assert subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout == "i\n"
