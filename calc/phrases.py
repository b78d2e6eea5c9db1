"""Wording that messages in every layer share."""

from collections.abc import Iterable


def some(names: Iterable[str], most: int) -> str:
    """The first few names, and how many more there are."""
    names = list(names)
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def listed(ids: Iterable[str]) -> str:
    """Members' ids, sorted."""
    return some(sorted(ids), 5)


def quoted(names: Iterable[str]) -> str:
    """Names from the user's files, each once, in the order given."""
    return some((f"'{name}'" for name in dict.fromkeys(names)), 6)
