"""The app's routes, and the socket that they are served on."""

import logging
import mimetypes
import os
import secrets
import socket
import sys
from collections.abc import AsyncIterator, Callable
from typing import Any, TypeVar
from urllib.parse import quote

import uvicorn
from pydantic import BaseModel, ValidationError
from pydantic_core import to_json
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from ...calc.errors import DeckbraceError, InputError
from ..error_log import unforeseen
from .guards import LOOPBACK, Guard
from .messages import Backend, EditRequest, Refusal
from .page import app_page

MOST_UPLOAD_BYTES = 1 << 30
MOST_REQUEST_BYTES = 8 << 20
_Body = TypeVar("_Body", bound=BaseModel)


class _TooLarge(Refusal):
    pass


class _Opening(BaseModel):
    folder: str
    create: bool = False


class Listener:
    """Bound at once, so that the address can be printed before anything slow begins."""

    def __init__(self, port: int) -> None:
        try:
            self._socket = socket.create_server((LOOPBACK, port))
        except OSError as error:
            cause = os.strerror(error.errno) if error.errno else error
            raise InputError(f"port {port} cannot be used ({cause}); choose another with --port") from None
        self.port: int = self._socket.getsockname()[1]
        self.token = secrets.token_urlsafe(32)
        self.address = f"http://{LOOPBACK}:{self.port}/?token={self.token}"

    def server(self, backend: Backend) -> tuple[uvicorn.Server, list[socket.socket]]:
        guarded = Guard(_Routes(backend).application(), self.token, self.port)
        # An access log would show the token.
        quiet: dict[str, Any] = {"log_level": "warning", "access_log": False, "server_header": False}
        config = uvicorn.Config(
            guarded, ws="none", lifespan="off", proxy_headers=False, timeout_graceful_shutdown=2, **quiet
        )
        logging.getLogger("uvicorn.error").addFilter(_is_news)
        return uvicorn.Server(config), [self._socket]


class _Routes:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend

    def application(self) -> Starlette:
        routes = [
            Route("/", self._page),
            Route("/api/state", self._state),
            Route("/api/fields", self._fields),
            Route("/api/view", self._view),
            Route("/api/report", self._report),
            Route("/api/outputs/{name}", self._output),
            Route("/api/edit", self._edit, methods=["POST"]),
            Route("/api/undo", self._undo, methods=["POST"]),
            Route("/api/open", self._open, methods=["POST"]),
            Route("/api/files/{name:path}", self._upload, methods=["PUT"]),
            Route("/api/files/{name:path}", self._remove, methods=["DELETE"]),
        ]
        return Starlette(routes=routes, exception_handlers={DeckbraceError: _refused, Exception: _failed})

    def _page(self, _request: Request) -> Response:
        return HTMLResponse(app_page())

    def _state(self, _request: Request) -> Response:
        return _json(self._backend.state())

    def _fields(self, _request: Request) -> Response:
        return _json(self._backend.fields())

    def _view(self, _request: Request) -> Response:
        view = self._backend.view()
        return HTMLResponse(view) if view else _json({"error": "no results yet"}, 404)

    def _report(self, _request: Request) -> Response:
        return HTMLResponse(self._backend.output("report.html", []))

    def _output(self, request: Request) -> Response:
        name, members = request.path_params["name"], request.query_params.get("members", "")
        content = self._backend.output(name, [member for member in members.split(",") if member])
        headers = {"content-disposition": f"attachment; filename*=utf-8''{quote(name)}"}
        return Response(
            content, headers=headers, media_type=mimetypes.guess_type(name)[0] or "application/octet-stream"
        )

    async def _edit(self, request: Request) -> Response:
        return await self._after(self._backend.edit, await _body(request, EditRequest))

    async def _undo(self, _request: Request) -> Response:
        return await self._after(self._backend.undo)

    async def _open(self, request: Request) -> Response:
        opening = await _body(request, _Opening)
        return await self._after(self._backend.open, opening.folder, opening.create)

    async def _remove(self, request: Request) -> Response:
        return await self._after(self._backend.remove, request.path_params["name"])

    async def _upload(self, request: Request) -> Response:
        name, flags = request.path_params["name"], {key for key, on in request.query_params.items() if on == "1"}
        path = None
        try:
            path = self._backend.place_for(name)
            with path.open("xb") as file:
                async for chunk in _limited(request, MOST_UPLOAD_BYTES, name):
                    file.write(chunk)
                file.flush()
                await run_in_threadpool(os.fsync, file.fileno())
            self._backend.hold(name, path)
        except (DeckbraceError, OSError, ClientDisconnect) as error:
            if path:
                self._backend.discard(path)
            self._backend.drop_held()
            if isinstance(error, DeckbraceError):
                raise
            raise Refusal(f"{name}: it did not arrive whole ({error or 'cut off'}); drop it in again", name) from None
        if "more" in flags:
            return self._state(request)
        return await self._after(self._backend.take_held, "lenient" in flags, "replace" in flags)

    async def _after(self, change: Callable[..., None], *arguments: Any) -> Response:
        await run_in_threadpool(change, *arguments)
        return _json(self._backend.state())


async def _limited(request: Request, most: int, name: str | None = None) -> AsyncIterator[bytes]:
    refusal = _TooLarge(f"{name or 'The request'}: over the limit of {most >> 20:,} MB; export less of it", name)
    if int(request.headers.get("content-length", 0)) > most:
        raise refusal
    size = 0
    async for chunk in request.stream():
        if (size := size + len(chunk)) > most:
            raise refusal
        yield chunk


async def _body(request: Request, shape: type[_Body]) -> _Body:
    try:
        return shape.model_validate_json(b"".join([chunk async for chunk in _limited(request, MOST_REQUEST_BYTES)]))
    except ValidationError as error:
        first = error.errors()[0]
        raise Refusal(f"not a request that is known: {'.'.join(map(str, first['loc']))} {first['msg']}") from None


def _json(content: Any, status: int = 200) -> Response:
    return Response(to_json(content, inf_nan_mode="null"), status, media_type="application/json")


def _refused(_request: Request, error: Exception) -> Response:
    field = error.field if isinstance(error, Refusal) else None
    return _json({"error": str(error), "field": field}, 413 if isinstance(error, _TooLarge) else 400)


def _failed(_request: Request, error: Exception) -> Response:
    message = f"deckbrace: {unforeseen(error)} The last good results stay"
    print(message, file=sys.stderr)
    return _json({"error": message, "field": None}, 500)


def _is_news(record: logging.LogRecord) -> bool:
    """uvicorn would print the traceback of each error that `_failed` has put in a log."""
    return not record.getMessage().startswith("Exception in ASGI application")
