"""The report, driven in headless Chromium."""

import unicodedata

import pytest
from playwright.sync_api import expect

from deckbrace.adapters.reports.html import report_html
from deckbrace.calc.base import given
from deckbrace.calc.results import Changes, Coordination, MemberChange, Review, SectionMismatch
from deckbrace.calc.units import DISPLAY
from deckbrace.pipeline import check
from deckbrace.sample_models import demo_inputs
from support.results import HOSTILE, beam, bending_sheet, guid, hostile, office, results_of, two_panels
from support.steel import BARE, Checked

UNIT_SIZES = {unicodedata.normalize("NFKC", systems["us"][0]): systems["us"][1] for systems in DISPLAY.values()}


@pytest.fixture(scope="module")
def sample():
    return check(*demo_inputs())


@pytest.fixture
def open_report(browser, tmp_path):
    """Every test also shows that the page logs nothing, raises nothing and asks for nothing but itself."""
    page, path, problems = browser.new_page(viewport={"width": 1400, "height": 800}), tmp_path / "report.html", []
    for event in ("console", "pageerror", "dialog"):
        page.on(event, lambda problem: problems.append(problem))
    page.on("request", lambda request: request.url.startswith(path.as_uri()) or problems.append(request.url))

    def load(results, address="", units="us"):
        path.write_bytes(report_html(results, units))
        page.goto(f"{path.as_uri()}#{address}")
        return page

    yield load
    page.close()
    assert problems == []


def expect_listed(page, *ids):
    expect(page.locator("#rows tbody td:nth-child(2)")).to_have_text(list(ids))


def box_of(page, member_id):
    return page.locator(f'#plan [data-id="{member_id}"]').evaluate("e => e.getBoundingClientRect().toJSON()")


def click_on_plan(page, member_id):
    box = box_of(page, member_id)
    page.mouse.click(box["x"] + box["width"] / 3, box["y"] + box["height"] / 2)


def test_the_first_screen_gives_the_verdict(open_report):
    page = open_report(office())
    for words in (
        "4 fail, 2 pass, 2 not checked",
        "AISC 360-16, LRFD",
        "Use W18X46",
        "a forces table",
        "50 ksi",
        "vibration",
    ):
        expect(page.locator("#summary").get_by_text(words).first).to_be_in_viewport()
    expect(page.locator(".issue .number")).to_have_text(["3Fail", "1Fail", "1Incomplete", "1Out of scope"])
    expect(page.locator(".thumbnail .beam.fail")).to_have_count(4)


def test_pick_a_level_filter_click_a_beam_and_read_its_sheet(open_report):
    page = open_report(office())
    page.get_by_role("link", name="Plans").click()
    page.select_option("#level", label="L3")
    expect_listed(page, "B5", "B6", "B7", "B8")
    page.select_option("#level", label="L2")
    page.select_option("#status", "fail")
    expect_listed(page, "B2", "B4", "B3")
    expect(page.locator("#plan .faded")).to_have_attribute("data-id", "B1")
    click_on_plan(page, "B2")
    sheet = page.locator("#sheet")
    for words in (
        "B2 · W18X35",
        "Use W18X46 (pass at 0.95, adds 330 lb)",
        "yield stress50 ksiassumed",
        "Fail, ratio 1.30",
    ):
        expect(sheet).to_contain_text(words)
    expect(sheet.get_by_role("img", name="Moment")).to_contain_text("260")
    assert "member=B2" in page.url
    page.click("#next")
    expect(sheet.locator("h1")).to_contain_text("B4")
    page.go_back()
    expect(sheet.locator("h1")).to_contain_text("B2")


def test_the_list_sorts_searches_and_follows_an_issue(open_report):
    page = open_report(office())
    page.locator(".issue .cause").first.click()
    expect_listed(page, "B2", "B3", "B5")
    page.click("#issue")
    page.click("[data-sort=ratio]")
    expect_listed(page, "B2", "B4", "B3", "B5", "B8", "B1", "B6", "B7")
    page.locator("#search").press_sequentially("c10 chan")
    expect_listed(page, "B7")
    page.click("#rows tbody tr")
    expect(page.locator("#level option:checked")).to_have_text("L3")
    expect(page.locator("#sheet")).to_contain_text("A channel is not checked")


def test_the_plan_zooms_pans_and_fits(open_report):
    page = open_report(office(), "level=L2")
    expect(page.locator("#plan .bubble + text")).to_have_text(["A", "1"])
    fitted = box_of(page, "B3")
    page.click("#zoom-in")
    page.mouse.move(300, 300)
    page.mouse.down()
    page.mouse.move(340, 300, steps=2)
    page.mouse.up()
    page.evaluate("() => new Promise(requestAnimationFrame)")
    moved = box_of(page, "B3")
    assert moved["width"] == pytest.approx(1.5 * fitted["width"], rel=0.03)
    assert moved["x"] + moved["width"] / 2 == pytest.approx(fitted["x"] + fitted["width"] / 2 + 40, abs=2)
    assert "member" not in page.url
    page.click("#zoom-fit")
    assert box_of(page, "B3") == fitted


def test_a_turned_building_far_from_the_origin_is_drawn_square(open_report):
    start = (2e7, -3e7, 0.0)
    page = open_report(results_of(beam("B1", start=start, end=(2e7 + 288, -3e7 + 216, 0.0))), "level=L2")
    box = box_of(page, "B1")
    assert box["width"] > 400 and box["height"] < 10
    expect(page.locator("#level-note")).to_contain_text("turned 36.9°")


@pytest.mark.parametrize("name", ["B5", guid(5)])
def test_the_address_links_to_a_member(open_report, name):
    page = open_report(office(), f"member={name}")
    expect(page.locator("#sheet h1")).to_contain_text("B5")
    expect(page.locator("#level option:checked")).to_have_text("L3")


@pytest.mark.parametrize(
    ("units", "step", "row"),
    [
        ("us", "Mp= Fy · Z= 50 · 66.5 = 3325 kip-in = 277.1 kip-ft", "1.5first post0.25"),
        ("si", "Mp= Fy · Z= 344.7 · (1.09×10⁶) = 3.757×10⁸ N-mm = 375.7 kN-m", "0.4572first post0.25"),
    ],
)
def test_a_sheet_works_each_step_in_the_units_asked_for(open_report, monkeypatch, units, step, row):
    page = open_report(results_of(bending_sheet(monkeypatch)), "member=B1", units)
    expect(page.locator("[data-key=Mp] .math")).to_have_text(step)
    expect(page.locator("[data-key=Mp] .clause")).to_have_text("Eq. F2-1")
    expect(page.locator("[data-key=M] .label")).to_have_text("Design strength")
    numbers = {"us": "360 / 2 = 180 ≤ 240", "si": "9144 / 2 = 4572 ≤ 6096"}[units]
    expect(page.locator("[data-key=M] .since")).to_have_text(f"since L / 2 ≤ 20 ft: {numbers}")
    expect(page.locator("[data-key=stray] b")).to_have_text("7.25")
    expect(page.locator("[data-key=absent]")).to_have_count(0)
    expect(page.locator(".check tbody tr").first).to_have_text(row)


@pytest.mark.parametrize(("pattern", "hole"), [({"Do": 12.0}, "circle"), ({"e": 6.0, "b": 4.0}, "path")])
def test_a_beam_with_openings_has_an_elevation_with_a_ratio_at_each(open_report, pattern, hole):
    rows = tuple({"x": 20.0 * n, "ratio_top": 0.3 * n, "ratio_bottom": 0.5} for n in range(1, 5))
    properties = {"dg": 18.0, "dt_top": 3.0, "dt_bottom": 3.0, "S": 20.0, **pattern}
    page = open_report(results_of(beam("B1", 1.2, check="vierendeel", rows=rows, properties=properties)), "member=B1")
    elevation = page.get_by_role("img", name="Elevation")
    expect(elevation.locator(f"{hole}.hole")).to_have_count(4)
    expect(elevation.locator("text:not(.title)")).to_have_text(["0.50", "0.60", "0.90", "1.20"])


def test_a_panel_shows_its_frame_and_leads_to_its_strips(open_report):
    page = open_report(two_panels(), "level=L1")
    expect_listed(page, "S/P0-0", "S/P1-0")
    click_on_plan(page, "S/P1-0")
    expect(page.locator(".frame tr").nth(2).locator("td")).to_have_text(
        ["Total", "−25", "50", "−75", "−50", "100", "−150"]
    )
    page.locator(".frame").get_by_role("link", name="X0-0").click()
    expect(page.locator("#sheet h1")).to_have_text("S/X0-0")


def test_tables_alone_give_a_list_beside_the_sheet(open_report):
    inputs = {"forces": given("floor loads", "inferred")}
    page = open_report(results_of(*(beam(name, level=None, start=None, end=None, inputs=inputs) for name in "AB")))
    expect(page.locator("#summary .warning")).to_contain_text("gravity only")
    page.get_by_role("link", name="Members").click()
    page.click("#rows tr[data-id=B]")
    expect(page.locator("#sheet .warning")).to_contain_text("gravity only")
    expect(page.locator("#rows")).to_be_visible()
    expect(page.locator("#plan")).to_be_hidden()


def test_changes_and_coordination_lead_to_the_member(open_report):
    detail = MemberChange(id="B2", old_status="pass", new_status="fail", old_ratio=0.9, new_ratio=1.3)
    mismatch = SectionMismatch(id="B1", model="W18X35", analysis="W18X40")
    extras = {
        "changes": Changes(changed=("B2",), newly_failing=("B2",), details=(detail,)),
        "coordination": Coordination(members_without_beam=("A77",), section_mismatches=(mismatch,)),
    }
    page = open_report(office().model_copy(update=extras), "view=coordination")
    expect(page.locator("#coordination li")).to_have_text(
        ["B1 W18X35 in the model, W18X40 in the analysis", "None", "None", "A77"]
    )
    page.get_by_role("link", name="Changes").click()
    expect(page.locator("#changes tbody td")).to_have_text(["Newly failing", "B2", "Pass 0.90", "Fail 1.30", ""])
    page.click("#changes a")
    expect(page.locator("#sheet h1")).to_contain_text("B2")


def test_text_from_a_model_stays_text(open_report):
    page = open_report(hostile())
    page.locator(".failures a").first.click()
    expect(page.locator("#sheet h1")).to_contain_text("=1+1</script><img src=x onerror=alert(1)>")
    assert page.locator("#sheet article").get_attribute("data-id") == HOSTILE
    expect(page.locator("img")).to_have_count(0)


def test_printing_takes_the_summary_the_plans_and_the_chosen_sheets(open_report):
    page = open_report(office(), "level=L2")
    page.check("#rows tr[data-id=B3] input")
    page.click("#rows tr[data-id=B2]")
    expect(page.locator("#sheet h1")).to_be_visible()
    page.emulate_media(media="print")
    page.evaluate("() => dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("h1:visible")).to_have_text(
        ["4 fail, 2 pass, 2 not checked", "L3", "L2", "B3 · W18X35", "B2 · W18X35"]
    )
    assert page.pdf().count(b"/Type /Page\n") == 5


def test_the_print_dialog_narrows_what_is_printed(open_report):
    page = open_report(office(), "level=L3")
    page.evaluate("() => { window.print = () => dispatchEvent(new Event('beforeprint')); }")
    page.check("#rows tr[data-id=B5] input")
    page.click("#print")
    expect(page.locator("#chosen-count")).to_have_text("1 calculation sheet")
    page.uncheck("[name=summary]")
    page.select_option("[name=plans]", "current")
    page.click("button[value=print]")
    page.emulate_media(media="print")
    expect(page.locator("h1:visible")).to_have_text(["L3", "B5 · W18X35"])


def test_a_large_building_is_drawn_a_level_and_a_page_at_a_time(open_report):
    members = [beam(f"B{n}", 0.2 + n / 5000, level=f"L{n % 10}", y=12.0 * n) for n in range(3000)]
    page = open_report(results_of(*members), "level=L3&all=1")
    expect(page.locator("#plan .beam")).to_have_count(300)
    assert page.locator("#rows tbody tr").count() <= 300
    page.goto(page.url.split("#")[0] + "#member=B1500")
    expect(page.locator("#sheet .stamp")).to_have_text("0.50Pass")


def test_an_empty_run_and_a_stale_link_show_no_error(open_report):
    page = open_report(results_of(), "member=gone&issue=length&level=nowhere")
    expect(page.locator("#count")).to_have_text("0 of 0 members")


def test_the_bytes_repeat():
    assert report_html(office(), "us") == report_html(office(), "us")


def test_the_sample_buildings_sheets_show_the_values_of_its_results(open_report, sample):
    results = sample
    page = open_report(results)
    samples = {(member.kind, member.status, member.governing): member for member in results.members}
    assert {"rolled", "castellated", "cellular", "panel", "strip"} <= {kind for kind, _, _ in samples}
    for member in samples.values():
        page.evaluate("id => { location.hash = new URLSearchParams({ member: id }); }", member.id)
        expect(page.locator("#sheet article")).to_have_attribute("data-id", member.id)
        shown = page.locator("#sheet .step").evaluate_all(
            "steps => steps.map(s => [s.parentNode.dataset.check, s.dataset.key, s.querySelector('b').textContent])"
        )
        values = {(c.name, key): value for c in member.checks for key, value in c.values.items() if value is not None}
        assert {(name, key) for name, key, _ in shown} == values.keys()
        for name, key, text in shown:
            figure, _, unit = unicodedata.normalize("NFKC", text.replace("×10", "e")).replace("−", "-").partition(" ")
            assert float(figure) * UNIT_SIZES[unit] == pytest.approx(values[name, key], rel=6e-4, abs=1e-30)


def test_a_solved_floor_shows_punching_moments_and_strips(open_report, sample):
    page = open_report(sample, "level=Level 2", "si")
    column = next(member for member in sample.members if member.kind == "column" and member.status == "fail")
    expect(page.locator("#plan .punching.fail")).to_have_text([f"{column.ratio:.2f}"])
    expect(page.locator("#plan .perimeter")).to_have_count(sum(len(member.perimeters) for member in sample.members))
    page.select_option("#slab-view", label="Moments, bars along y")
    moments = sorted({each.moment for member in sample.members for each in member.contours if each.direction == "y"})
    expect(page.locator("#plan .contour")).to_have_count(len(moments))
    key = page.locator(".slab-legend li").all_text_contents()
    assert "kN-m/m" in key[0]
    shown = [float(text.replace("−", "-")) for text in key[1 : len(moments) + 1]]
    assert shown == pytest.approx([moment * 4.448 for moment in moments], rel=5e-3)
    page.select_option("#slab-view", "strips-x")
    strips = [m for m in sample.members if m.kind == "strip" and m.inputs["direction"].value == "x"]
    expect(page.locator("#plan .strip")).to_have_count(len(strips))
    click_on_plan(page, "S2/X1-1")
    expect(page.locator("#sheet h1")).to_have_text("S2/X1-1")
    assert "show=strips-x" in page.url
    click_on_plan(page, column.id)
    expect(page.locator("#sheet .sketch")).to_contain_text(f"vu = {column.checks[-1].demand * 6.894757:.4g} MPa")
    page.select_option("#level", label="Level 4")
    expect(page.locator("#slab-view")).to_have_count(0)
    bay = next(member for member in sample.members if member.kind == "bay" and member.status == "fail")
    expect(page.locator("#plan .boxed.fail")).to_contain_text(f"{bay.checks[0].values['fn']:.1f} Hz")


def test_a_beams_sheet_has_its_section_loads_and_reactions(open_report):
    results = Checked(BARE | {"dead": 1, "live": 1}).results
    page = open_report(results, f"member={results.members[0].id}")
    expect(page.locator("#sheet .sketch.cut")).to_contain_text(results.members[0].section)
    # 1.2 + 1.6 kip/ft, over 24 ft
    expect(page.get_by_role("img", name="Loads")).to_contain_text("2.8 kip/ft")
    table = page.locator("#sheet section", has_text="Loads and reactions").locator("tbody tr")
    expect(table.locator("td:nth-child(2)")).to_have_text(["33.6", "33.6"])


def test_a_sketch_shows_a_hostile_name_as_text(open_report):
    results = Checked(BARE | {"dead": 1, "live": 1}).results
    member = results.members[0].model_copy(update={"section": "</text><script>alert(1)</script>\x01&"})
    page = open_report(results_of(member), f"member={member.id}")
    expect(page.locator("#sheet .sketch.cut")).to_contain_text("</text><script>alert(1)</script>")


def test_a_brace_is_counted_apart_and_a_beam_over_it_is_picked_first(open_report):
    brace = beam("X1", None, status="out_of_scope", apart="brace")
    page = open_report(results_of(brace, beam("B1")), "level=L2")
    expect(page.locator("#level-note")).to_have_text("1 pass · 1 counted apart")
    click_on_plan(page, "X1")
    expect(page.locator("#sheet h1")).to_contain_text("B1")


def test_comments_and_accepted_failures_are_shown_as_text(open_report):
    results = office()
    reviews = {
        "B2": Review(comment=HOSTILE, accepted=True, by="AB", date="2026-03-02"),
        "B3": Review(comment="Shored", lapsed="its ratio has risen"),
    }
    members = tuple(member.model_copy(update={"review": reviews.get(member.id)}) for member in results.members)
    page = open_report(results.model_copy(update={"members": members}))
    expect(page.locator("h1").first).to_contain_text("4 fail")
    expect(page.locator("#reviews")).to_contain_text("Lapsed, as its ratio has risen: Shored")
    page.locator("#reviews").get_by_role("link", name="B2").click()
    expect(page.locator("#sheet .review")).to_have_text(f"Failure accepted (AB, 2026-03-02): {HOSTILE}")
    page.click("#close-sheet")
    expect(page.locator("#rows .review-mark")).to_have_text(["accepted", "lapsed"])
