"""Comparing what an earlier release stored with what is read from it."""


def holds(whole, part):
    """Later releases may add keys, but lose none."""
    if isinstance(part, dict):
        return all(key in whole and holds(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(holds, whole, part))
    return whole == part
