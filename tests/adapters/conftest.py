import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

BROWSERS = (os.environ.get("DECKBRACE_BROWSER"), "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
QUIET = ("disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, (shutil.which(name) for name in BROWSERS if name)), None)
    if path is None:
        pytest.skip("no Chromium is on PATH; install one, or name it in DECKBRACE_BROWSER")
    expect.set_options(timeout=20_000)  # a busy machine is no failure
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[f"--{flag}" for flag in QUIET])
