"""The app, driven in headless Chromium as an engineer would drive it."""

import json
import re
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from support.app import RunningApp, frame_lines, steel_frame
from support.exports import Bar, etabs_text
from support.results import HOSTILE
from support.shared import SHARED, needs_shared

TABLES = {
    "beams.csv": "id,fy [ksi],stud_spacing [in],stud_diameter [in],stud_height [in]\n*,50,12,0.75,4\n",
    "decks.csv": "id,profile,total_depth [in],fc [ksi],density [pcf]\nD1,2VLI20,5.5,4,115\n",
    "slabs.csv": "id,level,deck,superimposed_dead [psf],live [psf]\n*,*,D1,15,50\n",
}


@pytest.fixture
def app(browser, tmp_path):
    """Every test also shows that the page raises nothing, and asks nothing of any other host."""
    page, problems = browser.new_page(viewport={"width": 1440, "height": 860}), []
    for event in ("pageerror", "dialog"):
        page.on(event, lambda problem: problems.append(problem))
    page.on("request", lambda request: "//127.0.0.1:" in request.url or problems.append(request.url))
    (tmp_path / "job").mkdir()
    running = RunningApp(page, tmp_path / "job")
    yield running
    page.close()
    running.kill()
    assert problems == []


@pytest.fixture
def frame(app):
    """The app on a folder that holds the steel frame and its tables."""
    steel_frame(app.folder / "frame.ifc")
    for name, text in TABLES.items():
        (app.folder / name).write_text(text)
    app.start()
    app.settled()
    return app


def checked(app):
    """The members as the folder gives them without the app."""
    return {member.id: member for member in check(app.folder).members}


def selected(page):
    return sorted(page.locator("#rows tbody tr:has(input:checked) td:nth-child(2)").all_inner_texts())


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


@pytest.mark.parametrize(
    ("model", "beams", "name"),
    [(None, 11, "F3"), pytest.param("nist_seven_storey_steel.ifc", 1808, "126", marks=needs_shared)],
    ids=["frame", "nist"],
)
def test_from_an_empty_folder_to_verdicts_and_a_change_that_outlives_a_kill(app, tmp_path, model, beams, name):
    page = app.page
    app.start()
    expect(page.get_by_text("Drop a model and its exports here")).to_be_visible()
    app.choose(SHARED / "ifc" / model if model else steel_frame(tmp_path / "frame.ifc"))
    app.settled()
    expect(page.locator("#plan .beam").first).to_be_attached()
    assert app.counts()["incomplete"] == beams
    assert app.answer_questions()[0] == "The floor of every level"
    counts = app.counts()
    assert counts["pass"] + counts["fail"] > 0.95 * beams

    page.evaluate("name => { location.hash = `member=${name}` }", name)
    expect(page.locator(".selection h2")).to_contain_text(name)
    before = page.locator(".stamp b").inner_text()
    app.fill("#beams-inputs", section="W21X44")
    app.press("Apply")
    expect(page.locator("#sheet h1")).to_have_text(f"{name} · W21X44")
    after, counts = page.locator(".stamp b").inner_text(), app.counts()
    assert float(after) < float(before)

    app.kill()
    expect(page.locator("#freshness")).to_have_text("Out of date")
    expect(page.locator("#banner")).to_contain_text("does not answer")
    app.start()
    app.settled()
    page.fill("#search", f"{name} W21X44")
    page.click(f'#rows [data-id="{name}"]')
    expect(page.locator(".stamp b")).to_have_text(after)
    expect(page.locator("#beams-inputs .own")).to_contain_text("Section")
    assert app.counts() == counts


def test_a_request_without_the_token_is_refused(frame):
    page, origin = frame.page, f"http://{urlsplit(frame.address).netloc}"
    change = {"action": "set", "members": ["F3"], "values": {"section": "W21X44"}}
    post = "body => fetch('/api/edit', { method: 'POST', body }).then(response => response.status)"
    assert page.evaluate(post, json.dumps(change)) == 403
    for path in ("/", "/?token=wrong", "/api/view", "/api/state"):
        assert page.goto(origin + path).status == 403
        assert "frame.ifc" not in page.content()
    assert checked(frame)["F3"].section == "W12X14"


def test_members_are_selected_by_click_box_section_and_level(frame):
    page = frame.page
    page.click('#rows [data-id="F1"]', modifiers=["Control"])
    page.check('#rows [data-id="G1"] input')
    assert selected(page) == ["F1", "G1"]

    page.get_by_role("button", name="Box").click()
    (left, y), (right, _) = frame.point_on('[data-id="F2"]'), frame.point_on('[data-id="F3"]')
    plan = page.locator("#plan").bounding_box()
    drag(page, (left - 15, plan["y"] + 5), (right + 15, plan["y"] + plan["height"] - 5))
    assert selected(page) == ["F2", "F3"]
    drag(page, (right + 15, y + 10), (plan["x"] + 5, y - 10))
    assert selected(page) == ["F1", "F2", "F3"]

    page.keyboard.press("Escape")
    page.select_option("#find-level", "Level 2")
    expect(page.get_by_role("button", name="Select 11 members")).to_be_visible()
    page.select_option("#find-section", "W24X55")
    page.get_by_role("button", name="Select 4 members").click()
    assert selected(page) == ["G1", "G2", "G3", "G4"]

    frame.click_member("F3")
    page.get_by_role("button", name="Same section here (2)").click()
    frame.fill("#beams-inputs", section="W16X31", camber='3/4"')
    frame.press("Apply to 2")
    expect(page.locator("#outcome")).to_contain_text("2 pass")
    members = checked(frame)
    assert [name for name in sorted(members) if members[name].section == "W16X31"] == ["F3", "F4"]
    assert members["F4"].inputs["camber"].value == 0.75
    frame.press("Take back Camber")
    assert "camber" not in checked(frame)["F4"].inputs


def test_a_fix_is_applied_and_undone_while_the_view_keeps_its_place(frame):
    page = frame.page
    page.click("[data-sort=id]")
    page.click("#zoom-in")
    drag(page, frame.point_on('[data-id="F4"]'), frame.point_on('[data-id="F5"]'))
    page.click('#rows [data-id="F3"]')
    expect(page.locator("#sheet .apply").first).to_be_enabled()
    place = frame.point_on('[data-id="F4"]')
    page.locator("#sheet .apply").first.click()
    frame.settled()
    expect(page.locator(".stamp")).to_contain_text("Pass")
    assert frame.point_on('[data-id="F4"]') == pytest.approx(place, abs=2)
    page.locator("#sheet").evaluate("e => { e.scrollTop = 500 }")
    frame.press("Undo")
    expect(page.locator(".stamp")).to_contain_text("Fail")
    expect(page.locator("#sheet")).to_have_js_property("scrollTop", 500)
    expect(page.locator("#undo")).to_be_disabled()
    page.click("#close-sheet")
    expect(page.locator("#rows tbody td:nth-child(2)")).to_have_text(sorted(frame_lines()))


def test_a_panel_is_taken_out_put_back_and_given_other_loads(frame):
    page = frame.page

    def ratio():
        return float(page.locator('#rows [data-id="F2"] .by-ratio').inner_text())

    loaded = ratio()
    (left, y), (right, _) = frame.point_on('[data-id="F1"]'), frame.point_on('[data-id="F2"]')
    page.mouse.click((left + right) / 2, y)
    expect(page.locator(".selection")).to_contain_text("live 50 psf")
    frame.press("Take out")
    expect(page.locator("#plan .laid-panel.open")).to_have_count(1)
    assert ratio() < 0.7 * loaded
    frame.press("Put back")
    assert ratio() == loaded
    frame.fill("#slabs-inputs", live="125")
    frame.press("Apply")
    expect(page.locator(".selection")).to_contain_text("live 125 psf")
    assert ratio() > loaded


def test_a_hole_is_tried_and_removed(frame):
    page = frame.page
    frame.click_member("F6")
    page.get_by_text("Try a hole in the web").click()
    frame.fill("#hole", station="12", shape="round", height="30")
    frame.press("Add the hole")
    expect(page.locator("#hole .refusal")).to_contain_text("web")
    frame.fill("#hole", height="8")
    frame.press("Add the hole")
    expect(page.locator('#sheet [data-check="web_opening"]')).to_be_attached()
    frame.press("Remove this hole")
    expect(page.locator("#sheet h1")).to_contain_text("F6")
    expect(page.locator('#sheet [data-check="web_opening"]')).to_have_count(0)


def test_an_accepted_failure_still_fails_is_text_and_lapses(frame):
    page, counts = frame.page, frame.counts()
    frame.click_member("F3")
    page.get_by_text("Comment or accept").click()
    frame.fill("#review", by="AB")
    frame.press("Accept the failure")
    expect(page.locator("#review .refusal")).to_contain_text("reason")
    frame.fill("#review", comment=HOSTILE)
    frame.press("Accept the failure")
    expect(page.locator("#sheet .review")).to_contain_text("Failure accepted (AB")
    expect(page.locator("#sheet .review")).to_contain_text("=1+1</script><img src=x onerror=alert(1)>")
    assert frame.counts() == counts
    frame.fill("#beams-inputs", fy="36")
    frame.press("Apply")
    expect(page.locator("#sheet .review")).to_contain_text("Lapsed")


def test_bad_values_and_files_are_refused_in_place_and_the_results_stay(frame, tmp_path):
    page, counts = frame.page, frame.counts()
    frame.click_member("F1")
    frame.fill("#beams-inputs", camber="1", fy="345")
    frame.press("Apply")
    expect(page.locator('.field:has([name="fy"]) .refusal')).to_contain_text("345")
    expect(page.locator('[name="fy"]')).to_be_focused()
    expect(page.locator('.unsaved[name="camber"]')).to_have_value("1")

    page.click("#files-tab")
    (tmp_path / "more.csv").write_text("id,length\nF1,30\n")
    frame.choose(tmp_path / "more.csv")
    expect(page.locator(".files .refusal")).to_contain_text(re.compile("more.csv.*unit"))
    frame.settled()
    assert frame.counts() == counts
    assert not (frame.folder / "more.csv").exists()


def test_a_file_that_changes_outside_marks_the_verdicts_out_of_date(frame, tmp_path):
    page, counts = frame.page, frame.counts()
    frame.click_member("F3")
    expect(page.locator("#sheet .apply").first).to_be_enabled()  # the search for fixes reads the folder too
    (frame.folder / "slabs.csv").write_text(TABLES["slabs.csv"].replace(",50", ",lots"))
    expect(page.locator("#freshness")).to_have_text("Out of date")
    page.get_by_role("button", name="Check again").click()
    expect(page.locator("#banner")).to_contain_text(re.compile("out of date.*slabs.csv.*lots"))
    assert frame.counts() == counts

    page.click("#files-tab")
    (tmp_path / "slabs.csv").write_text(TABLES["slabs.csv"].replace(",50", ",400"))
    frame.choose(tmp_path / "slabs.csv")
    frame.press("Replace it, and set the old one aside")
    assert frame.counts()["fail"] > counts["fail"]


def test_dropped_files_ask_for_the_placing_and_the_type_of_a_case(app, tmp_path):
    # With one section throughout, only the loads tell the frame from its half turn.
    lines = {mark: (start, end, "W18X35") for mark, (start, end, _) in frame_lines().items()}
    bars = [Bar(f"A{n}", start, end, 0.05 + n / 100) for n, (start, end, _) in enumerate(lines.values())]
    export = etabs_text(bars, lambda point: (point[0] + 5000, point[1] + 3000, point[2])).replace("Dead", "Case7")
    files = {"frame.ifc": steel_frame(tmp_path / "frame.ifc", lines).read_text(), "etabs.csv": export}
    page = app.page
    app.start()
    page.locator(".drop").evaluate(
        """(zone, files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
          zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        files,
    )
    expect(page.locator(".choice", has_text="Turned 180°").first).to_be_visible()
    page.locator(".choice", has_text="Turned 0°").first.get_by_role("button").click()
    app.settled()
    question = page.locator('[data-question="cases"]')
    question.locator("details").evaluate("e => { e.open = true }")
    app.fill('[data-question="cases"]', **{"cases.Case7": "dead"})
    app.press("Save and check", '[data-question="cases"]')
    expect(question).to_have_count(0)
    assert check(app.folder).coordination.shift[:2] == pytest.approx((-5000, -3000), abs=1)


def test_a_folder_is_opened_and_every_output_is_downloaded(app, tmp_path):
    page, source = app.page, tmp_path / "office"
    source.mkdir()
    for path in demo_inputs():
        shutil.copy(path, source)
    (source / "minutes.txt").write_text("Nothing was decided.")
    app.start()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a folder").click()
    chooser.value.set_files(source)
    app.settled()
    page.click("#settings-tab")
    app.fill("#project-settings", **{"project.name": "Elm Street <b>"})
    app.press("Save", "#project-settings")
    page.click("#download")
    saved = {}
    for start in page.locator("#downloads li button").all():
        with page.expect_download(timeout=120_000) as download:
            start.click()
        saved[download.value.suggested_filename] = download.value.path().read_bytes()
    assert b"Elm Street" in saved["results.json"]
    assert b"X-Deckbrace-Token" not in saved["report.html"]
    assert saved["summary.xlsx"].startswith(b"PK")
    assert saved["calculations.pdf"].startswith(b"%PDF")
