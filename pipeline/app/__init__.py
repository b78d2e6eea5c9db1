"""`deckbrace serve`: a folder that is checked again after each change."""

import gc
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ...calc.errors import InputError


def serve_folder(folder: Path, port: int, opens_browser: bool, say: Callable[[str], None]) -> None:
    from ...adapters.app.server import Listener

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as a folder ({error.strerror}); name another") from None
    listener = Listener(port)
    say(listener.address)
    say(f"Serving {folder.resolve()}. Every change is saved as it is made. Close this window or press Ctrl+C to stop.")
    from .workspace import Workspace

    gc.enable()
    server, sockets = listener.server(Workspace(folder))
    if opens_browser:
        # Some browsers keep their caller waiting until they close.
        threading.Thread(target=webbrowser.open, args=(listener.address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        server.run(sockets)
