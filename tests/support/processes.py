"""deckbrace as a process of its own, with a fault planted in it."""

import os
import subprocess
import sys

import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals, limits and /dev/full")
CTRL_C = "import os, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
CTRL_C += "press = lambda *_, **__: os.kill(os.getpid(), signal.SIGINT)\n"


def command(*arguments, fault=None):
    """`fault` is Python to run first."""
    start = ["-c", f"{fault}\nfrom deckbrace.pipeline.cli import run; run()"] if fault else ["-m", "deckbrace.pipeline"]
    return [sys.executable, *start, *map(str, arguments)]


def finished(*arguments, fault=None, env=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8", "timeout": 120} | options
    return subprocess.run(command(*arguments, fault=fault), env=os.environ | (env or {}), **options)


def only_line(done):
    (line,) = done.stderr.strip().splitlines()
    return line
