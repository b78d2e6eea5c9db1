"""Telling deckbrace's own outputs by their content."""

import re
import zipfile
from pathlib import Path

CHECKED_SUFFIX = ".checked.ifc"
_HEAD = 1 << 16
# How our results.json, summary.csv and report.html begin.
_OUR_TEXT = re.compile(rb'\A\{"format":\d+,\s*"basis"|\A(\xef\xbb\xbf)?id,global_id,level,kind,|deckbrace</title>')
_OUR_AUTHOR = re.compile(rb">deckbrace( summary)?<")


def head_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_HEAD)


def is_our_report(path: Path) -> bool:
    try:
        if not zipfile.is_zipfile(path):
            return _OUR_TEXT.search(head_of(path)) is not None
        with zipfile.ZipFile(path) as archive:
            if archive.namelist() == ["bcf.version"]:  # nothing failed
                return True
            notes = [name for name in archive.namelist() if name.endswith(("core.xml", ".bcfp", "markup.bcf"))]
            return any(_OUR_AUTHOR.search(archive.open(name).read(_HEAD)) for name in notes[:3])
    except (OSError, zipfile.BadZipFile):
        return False
