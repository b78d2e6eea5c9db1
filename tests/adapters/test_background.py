import os
import sys
import time
from functools import partial

import psutil
import pytest

from deckbrace.adapters.background import in_background


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 2)


def test_the_call_is_made_in_another_process():
    with in_background(os.getpid) as answer:
        assert answer() != os.getpid()


def test_what_it_prints_is_not_its_answer():
    with in_background(partial(print, "noise", flush=True)) as answer:
        assert answer() is None


def test_its_error_is_raised_in_the_caller():
    with in_background(partial(int, "x")) as answer, pytest.raises(ValueError, match="invalid literal"):
        answer()


def test_with_no_interpreter_the_call_is_made_here(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    with in_background(os.getpid) as answer:
        assert answer() == os.getpid()


def test_leaving_early_ends_the_process():
    before, start = psutil.Process().children(), time.perf_counter()
    with in_background(partial(time.sleep, 60)):
        pass
    assert time.perf_counter() - start < 30
    assert psutil.Process().children() == before
