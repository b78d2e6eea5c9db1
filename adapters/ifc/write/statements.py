"""Where each statement of a STEP file lies and what it refers to, with strings and comments kept out of the way."""

import re
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..strings import STRING

Indexes = NDArray[np.intp]

# Runs on to the next thing that counting apostrophes would get wrong: a comment, or a string with an escape.
_AWKWARD = re.compile(
    rb"(?:[^'/]++|'[^'\\]*+'|/(?!\*))*+(?:(?P<comment>/\*.*?(?:\*/|\Z))|(?P<string>%b)|.*)" % STRING.encode(), re.DOTALL
)
_BLANKED_STRING = re.compile(rb"' *'(?:' *')*")
_UPPER_CASE = bytes(range(256)).upper()
_WHITESPACE = bytes(range(33))
_DIGITS = 18  # as many as fit in 64 bits


class Statements:
    """Statements are known by their index. Entities, `#12=...;`, are known by their number as well.

    `masked` is the file with comments and the insides of strings turned to spaces, so its offsets are the file's.
    """

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.masked = _masked(data)
        self._code = self.masked.translate(_UPPER_CASE, _WHITESPACE)
        masked, code = np.frombuffer(self.masked, np.uint8), np.frombuffer(self._code + b"  ", np.uint8)
        self.ends = np.flatnonzero(masked == ord(";")) + 1
        self._code_starts = np.concatenate(([0], np.flatnonzero(code == ord(";")) + 1))
        hashes = np.flatnonzero(code == ord("#"))
        # Every "#12" in the file: its number, the statement that it is in, and whether it opens that statement.
        self._numbers, after = _numbers(code, hashes + 1)
        self._within = np.searchsorted(self._code_starts, hashes, side="right") - 1
        self._defines = (hashes == self._code_starts[self._within]) & (code[after] == ord("="))
        self._defines &= self._within < len(self.ends)
        self._starts = np.concatenate(([0], self.ends))
        self._starts[self._within[self._defines]] = np.flatnonzero(masked == ord("#"))[self._defines]
        order = np.argsort(self._numbers[self._defines], kind="stable")
        self._defined, self._defined_at = self._numbers[self._defines][order], self._within[self._defines][order]

    def __len__(self) -> int:
        return len(self.ends)

    def span(self, index: int) -> tuple[int, int]:
        """In the file, from an entity's # to just past its semicolon."""
        return int(self._starts[index]), int(self.ends[index])

    def code(self, index: int) -> bytes:
        """A statement in upper case, without spaces and with its strings emptied: `#1=IFCMATERIAL('',$,$)`."""
        return self._code[self._code_starts[index] : self._code_starts[index + 1] - 1]

    def entity(self, number: int) -> bytes:
        """The code that follows `#number=`, or nothing if the file has no such entity."""
        index = self.indexes(np.array([number if number < 10**_DIGITS else -1]))[0]
        return self.code(index).partition(b"=")[2] if index >= 0 else b""

    def opens_with(self, index: int, text: bytes) -> bool:
        """A quick test of whether a statement's first string is spelt exactly so."""
        return self.data.startswith(b"'%b'" % text, self.masked.find(b"'", self._starts[index]))

    def strings(self, index: int) -> Iterator[bytes]:
        """A statement's strings as spelt, less the quotes and any line ends, which STEP ignores."""
        for found in _BLANKED_STRING.finditer(self.masked, *self.span(index)):
            yield self.data[found.start() + 1 : found.end() - 1].translate(None, b"\r\n")

    def matching(self, pattern: bytes) -> list[int]:
        """The statements in whose code a match of this regular expression ends."""
        places = [found.end() - 1 for found in re.finditer(pattern, self._code)]
        indexes = np.searchsorted(self._code_starts, places, side="right") - 1
        return indexes[indexes < len(self)].tolist()

    def indexes(self, numbers: NDArray[np.int64]) -> Indexes:
        """The statement that defines each entity, or -1."""
        if not len(self._defined):
            return np.full(len(numbers), -1)
        nearest = np.minimum(np.searchsorted(self._defined, numbers), len(self._defined) - 1)
        return np.where(self._defined[nearest] == numbers, self._defined_at[nearest], -1)

    @cached_property
    def links(self) -> tuple[Indexes, Indexes]:
        """For each reference, the statement that holds it and the statement that it names."""
        holders, named = self._within[~self._defines], self.indexes(self._numbers[~self._defines])
        whole = (named >= 0) & (holders < len(self))
        return holders[whole], named[whole]

    def highest_number(self, without: NDArray[np.bool_]) -> int:
        """Over references too, so that a new entity never answers to a reference that was left dangling."""
        return int(self._numbers[~np.append(without, True)[self._within]].max(initial=0))


def _masked(data: bytes) -> bytes:
    text = bytearray(data)
    done, last_awkward = 0, max(data.rfind(b"/*"), data.rfind(b"\\S\\'"))
    while done <= last_awkward and (found := _AWKWARD.match(data, done)) and found.lastgroup:
        start, done = found.span(found.lastgroup)
        keep = found.lastgroup == "string"
        text[start + keep : done - keep] = b" " * (done - start - 2 * keep)
    characters = np.frombuffer(text, np.uint8)
    quotes = characters == ord("'")
    np.putmask(characters, np.logical_xor.accumulate(quotes) > quotes, ord(" "))
    return bytes(text)


def _numbers(code: NDArray[np.uint8], starts: Indexes) -> tuple[NDArray[np.int64], Indexes]:
    """The whole numbers that begin at these offsets, and the offsets just past them."""
    numbers, after = np.zeros(len(starts), np.int64), starts.copy()
    for _ in range(_DIGITS):
        digit = code[after] - np.uint8(ord("0"))
        is_digit = digit < 10
        if not is_digit.any():
            break
        numbers = np.where(is_digit, numbers * 10 + digit, numbers)
        after += is_digit
    return numbers, after
