"""The app as its users have it: `deckbrace serve` in a process of its own, and its page in a browser."""

import subprocess
import sys

from playwright.sync_api import expect

from deckbrace.calc.units import FOOT
from deckbrace.sample_models.builder import IfcBuilder, steel

TOP = 13 * FOOT
# What an engineer would answer, by the name of the field that asks.
ANSWERS = {"fy": "50", "superimposed_dead": "15", "live": "50"}
ANSWERS |= {"stud_spacing": "12", "stud_diameter": "0.75", "stud_height": "4"}
ANSWERS |= {"profile": "2VLI20", "total_depth": "5.5", "fc": "4", "density": "115"}


def frame_lines():
    """Two 30 ft bays, with filler beams at 10 ft. F3 and F4 are too light for an office floor."""
    lines = {f"F{n + 1}": ((10 * n, 0), (10 * n, 30), "W12X14" if n in (2, 3) else "W18X35") for n in range(7)}
    lines |= {
        f"G{n + 1}": ((x, y), (x + 30, y), "W24X55") for n, (x, y) in enumerate([(0, 0), (30, 0), (0, 30), (30, 30)])
    }
    return {mark: (*((x * FOOT, y * FOOT, TOP) for x, y in ends), name) for mark, (*ends, name) in lines.items()}


def steel_frame(path, lines=None):
    model = IfcBuilder("Frame")
    model.storey("Level 2", TOP)
    for mark, (start, end, section) in (lines or frame_lines()).items():
        model.beam(steel(section), start, end, mark=mark)
    for x in (0, 30, 60):
        for y in (0, 30):
            model.column(steel("W10X49"), (x * FOOT, y * FOOT), 0, TOP)
    return model.save(path)


class RunningApp:
    def __init__(self, page, folder):
        self.page, self.folder, self.process = page, folder, None

    def start(self):
        command = [sys.executable, "-m", "deckbrace.pipeline", "serve", self.folder, "--port", "0", "--no-browser"]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        assert self.address.startswith("http://127.0.0.1:")
        self.page.goto(self.address)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()
            self.process.stdout.close()

    def settled(self):
        """The fixes follow the verdicts, and the page is drawn again when they come."""
        expect(self.page.locator('body[data-freshness="current"]:not(.seeking-fixes)')).to_be_attached(timeout=120_000)
        expect(self.page.locator("#freshness")).to_have_text("Up to date")

    def choose(self, *paths):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name="Choose files").click()
        chooser.value.set_files(paths)

    def press(self, name, within="#editor"):
        self.page.locator(within).get_by_role("button", name=name, exact=True).click()
        self.settled()

    def fill(self, within, **values):
        for name, text in values.items():
            control = self.page.locator(within).locator(f'[name="{name}"]')
            control.select_option(text) if control.evaluate("e => e.tagName") == "SELECT" else control.fill(text)

    def answer_questions(self):
        """The first one each time, for as long as it is one that ANSWERS covers. Gives their titles."""
        titles = []
        while names := self.page.locator(".question:first-child [name]").evaluate_all("all => all.map(e => e.name)"):
            title = self.page.locator(".question summary b").first.inner_text()
            if not set(names) <= set(ANSWERS):
                break
            assert title not in titles, "an answered question came back"
            titles.append(title)
            self.fill(".question:first-child", **{name: ANSWERS[name] for name in names})
            self.press("Save and check")
        return titles

    def counts(self):
        figures = [int(text.replace(",", "")) for text in self.page.locator("#tally b").all_inner_texts()]
        return dict(zip(("fail", "pass", "incomplete", "out_of_scope"), figures, strict=True))

    def point_on(self, selector):
        box = self.page.locator(f"#plan {selector}").evaluate("e => e.getBoundingClientRect().toJSON()")
        return box["x"] + box["width"] * 0.45, box["y"] + box["height"] * 0.45

    def click_member(self, name):
        self.page.mouse.click(*self.point_on(f'[data-id="{name}"]'))
        expect(self.page.locator(".selection h2")).to_contain_text(name)
