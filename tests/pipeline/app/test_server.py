"""The protocol and its guards, against a server of the test's own on a free port of the loopback address."""

import http.client
import json
import subprocess
import sys
import threading
from urllib.parse import quote, urlsplit

import pytest

from deckbrace.adapters.app import server
from deckbrace.pipeline import check
from deckbrace.pipeline.app.workspace import Workspace
from support.workspaces import BEAMS

EDIT = json.dumps({"action": "set", "members": ["B1"], "values": {"section": "W21X44"}})


def ask(address, path, method="GET", body=None, **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.hostname, parts.port, timeout=120)
    headers = {"x-deckbrace-token": parts.query.removeprefix("token="), **headers}
    try:
        connection.request(method, path, body, {name: value for name, value in headers.items() if value is not None})
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "beams.csv").write_text(BEAMS)
    return tmp_path / "job"


@pytest.fixture
def address(folder):
    listener = server.Listener(0)
    running, sockets = listener.server(Workspace(folder, waits=True))
    assert sockets[0].getsockname()[0] == "127.0.0.1"
    thread = threading.Thread(target=running.run, args=(sockets,))
    thread.start()
    yield listener.address
    running.should_exit = True
    thread.join()


def names_under(folder):
    return [path.name for path in folder.parent.rglob("*")]


def test_only_requests_with_the_token_and_our_host_and_origin_are_answered(address, folder):
    own = urlsplit(address).netloc
    wrong = [{"x-deckbrace-token": None}, {"x-deckbrace-token": "é"}, {"host": "other.invalid"}, {"origin": "null"}]
    wrong += [{"origin": "http://other.invalid"}, {"origin": f"https://{own}"}]
    for headers in wrong:
        for path in ("/", "/api/state", "/api/outputs/results.json", "/nothing"):
            assert ask(address, path, **headers)[0] == 403
        assert ask(address, "/api/edit", "POST", EDIT, **headers)[0] == 403
    assert names_under(folder) == ["job", "beams.csv"]
    assert ask(address, f"/?{urlsplit(address).query}", **{"x-deckbrace-token": None})[0] == 200
    assert json.loads(ask(address, "/api/edit", "POST", EDIT, origin=f"http://{own}")[1])["counts"] == {"pass": 2}


def test_no_name_leads_out_of_the_folder_and_uploads_are_limited(address, folder, monkeypatch):
    for name in (
        "../out.csv",
        "..\\out.csv",
        "..",
        "a/b.csv",
        "a.csv:b",
        "NUL.csv",
        ".hidden.csv",
        "a\0.csv",
        "a" * 300,
    ):
        assert ask(address, f"/api/files/{quote(name, safe='')}", "PUT", BEAMS)[0] == 400
    assert ask(address, "/api/outputs/beams.csv")[0] == 400
    assert ask(address, "/api/open", "POST", json.dumps({"folder": str(folder.parent)}))[0] == 400
    monkeypatch.setattr(server, "MOST_UPLOAD_BYTES", 100)
    assert ask(address, "/api/files/big.csv", "PUT", BEAMS)[0] == 413
    assert ask(address, "/api/files/big.csv", "PUT", iter([BEAMS.encode()]))[0] == 413
    assert names_under(folder) == ["job", "beams.csv"]


def test_a_bad_request_or_file_gets_a_message(address):
    for body in ("{", '{"action": "apply"}', '{"action": "fix", "member": "B2"}'):
        assert ask(address, "/api/edit", "POST", body)[0] == 400
    status, body = ask(address, "/api/files/doors.csv", "PUT", "door,leaf\n1,oak\n")
    assert (status, json.loads(body)["field"]) == (400, "doors.csv")
    assert json.loads(body)["error"].startswith("doors.csv: no table that deckbrace knows")
    assert {"beams", "decks", "settings"} <= json.loads(ask(address, "/api/fields")[1]).keys()


def test_serve_prints_its_address_first_and_a_kill_loses_no_edit(folder):
    command = [sys.executable, "-m", "deckbrace.pipeline", "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert ask(process.stdout.readline().strip(), "/api/edit", "POST", EDIT)[0] == 200
        finally:
            process.kill()
    assert check(folder).members[0].section == "W21X44"
