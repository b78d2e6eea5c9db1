"""The lines of a long text, in a tenth of the memory that a list of them takes."""

import zlib
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import overload

import numpy as np

from ...calc.arrays import Ints

# Characters. A text of a few blocks is simply split.
BLOCK = 1 << 20
FEW_BLOCKS = 32


def lines_of(text: str) -> Sequence[str]:
    if len(text) <= FEW_BLOCKS * BLOCK:
        return text.split("\n")
    blocks, firsts, start = [], [0], 0
    while start <= len(text):
        end = text.find("\n", start + BLOCK)
        block = text[start:] if end < 0 else text[start:end]
        blocks.append(zlib.compress(block.encode(), 1))
        firsts.append(firsts[-1] + block.count("\n") + 1)
        start += len(block) + 1
    return PackedLines(blocks, firsts, np.arange(firsts[-1]))


@lru_cache(maxsize=1)
def _unpacked(block: bytes) -> list[str]:
    return zlib.decompress(block).decode().split("\n")


class PackedLines(Sequence[str]):
    """Some of a text's lines, in their order. They are quick to read in turn, and slow to read at random."""

    def __init__(self, blocks: Sequence[bytes], firsts: Sequence[int], chosen: Ints) -> None:
        """`firsts` has the index of each block's first line, and then the number of lines."""
        self._blocks, self._firsts, self._chosen = blocks, firsts, chosen

    def __len__(self) -> int:
        return len(self._chosen)

    @overload
    def __getitem__(self, index: int) -> str: ...
    @overload
    def __getitem__(self, index: slice | Ints) -> "PackedLines": ...
    def __getitem__(self, index: int | slice | Ints) -> "str | PackedLines":
        if isinstance(index, slice | np.ndarray):
            return PackedLines(self._blocks, self._firsts, self._chosen[index])
        line = int(self._chosen[index])
        block = bisect_right(self._firsts, line) - 1
        return _unpacked(self._blocks[block])[line - self._firsts[block]]

    def __iter__(self) -> Iterator[str]:
        parts = np.split(self._chosen, np.searchsorted(self._chosen, self._firsts[1:-1]))
        return chain.from_iterable(
            map(_unpacked(block).__getitem__, (part - first).tolist())
            for block, first, part in zip(self._blocks, self._firsts, parts, strict=False)
            if len(part)
        )
