"""The log of an error that is a defect of ours, for the user to send."""

import sys


def unforeseen(error: BaseException) -> str:
    """Writes a log of the error, and gives the sentence that tells of both."""
    first_line = str(error).partition("\n")[0]
    what = f"an unforeseen error ({type(error).__name__}: {first_line[:120]})"
    try:
        return f"{what}; please send the log {_log(error)} to the developers."
    except (OSError, ImportError, MemoryError):
        return f"{what}, and no log could be written."


def _log(error: BaseException) -> str:
    import platform
    import tempfile
    import traceback
    from importlib.metadata import distributions

    versions = sorted({f"{found.name} {found.version}" for found in distributions()})
    lines = [f"Command: {sys.argv}", f"Python {sys.version} on {platform.platform()}", ", ".join(versions), ""]
    with tempfile.NamedTemporaryFile("wb", prefix="deckbrace-", suffix=".log", delete=False) as log:
        log.write("\n".join([*lines, "".join(traceback.format_exception(error))]).encode(errors="backslashreplace"))
    return log.name
