"""What keeps other users, and other sites open in the browser, from reaching the app."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
TOKEN_HEADER = "x-deckbrace-token"
_REFUSAL = "Refused. Open the full address that deckbrace printed when it started."
_HEADERS = {
    "content-security-policy": (
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
}


class Guard:
    """The token is never a cookie, which a browser would also send to every other port of this machine."""

    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token.encode()
        # A browser leaves port 80 out.
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        admitted = scope["type"] == "http" and self._admits(HTTPConnection(scope))
        await (self._app if admitted else PlainTextResponse(_REFUSAL, 403))(scope, receive, with_headers)

    def _admits(self, request: HTTPConnection) -> bool:
        host = request.headers.get("host")
        token = request.headers.get(TOKEN_HEADER) or request.query_params.get("token", "")
        own_site = host in self._hosts and set(request.headers.getlist("origin")) <= {f"http://{host}"}
        return secrets.compare_digest(token.encode(errors="replace"), self._token) and own_site
