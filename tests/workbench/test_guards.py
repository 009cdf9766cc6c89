"""The server, started here on this computer, answers only its own page and keeps to its folder."""

import http.client
import json
from urllib.parse import quote, urlsplit

import pytest

from anchor_bim.workbench import server
from anchor_bim.workbench.bench import Workbench
from anchor_bim.workbench.launch import listening
from tests.workbench.driving import SAMPLES


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    bench = Workbench(tmp_path_factory.mktemp("outer") / "job")
    bench.folder.mkdir()
    with listening(bench) as address:
        yield bench, urlsplit(address)


@pytest.fixture
def send(running):
    """TOKEN in a path stands for the right one."""
    _, address = running

    def sent(path, body=None, **headers):
        client = http.client.HTTPConnection(address.hostname, address.port, timeout=60)
        content = json.dumps(body) if isinstance(body, dict) else body
        client.request("GET" if body is None else "POST", path.replace("TOKEN", address.query[6:]), content, headers)
        response = client.getresponse()
        response.text = response.read().decode()
        client.close()
        return response

    return sent


REQUESTS = [
    ("/?token=TOKEN", None),
    ("/TOKEN/workbench/page/main.js", None),
    ("/TOKEN/outputs/html/viewer.js", None),
    ("/TOKEN/api/job/state", {}),
    ("/TOKEN/upload?name=a.csv", b"a"),
]


@pytest.mark.parametrize(("path", "body"), REQUESTS)
def test_every_request_needs_the_token_the_host_and_the_origin(send, running, path, body):
    port = running[1].port
    assert send(path, body).status == 200
    assert send(path, body, Origin=f"http://127.0.0.1:{port}").status == 200
    for wrong in ("", "wrong", "TOKENx", "%C3%A9%FF"):
        assert send(path.replace("TOKEN", wrong), body).status == 403
    for host in (f"other.invalid:{port}", "127.0.0.1", f"127.0.0.1:{port}.other.invalid"):
        assert send(path, body, Host=host).status == 403
    for origin in ("http://other.invalid", "null", "http://127.0.0.1", f"https://127.0.0.1:{port}"):
        assert send(path, body, Origin=origin).status == 403


def test_the_page_may_load_nothing_from_elsewhere_and_sets_no_cookie(send, running):
    page = send("/?token=TOKEN")
    assert running[1].hostname == "127.0.0.1"
    assert page.getheader("Set-Cookie") is None
    assert page.getheader("Referrer-Policy") == "no-referrer"
    assert page.getheader("Content-Security-Policy").startswith("default-src 'none'; script-src 'self';")
    assert running[1].query[6:] not in send("/").text


@pytest.mark.parametrize(
    "path",
    ["workbench/page/../server.py", "workbench/page/%2e%2e/server.py", "outputs/html/__init__.py", "workbench/page"],
)
def test_only_the_files_of_the_page_are_served(send, path):
    assert send(f"/TOKEN/{path}").status == 404


@pytest.mark.parametrize("name", ["../out.csv", "..\\out.csv", "sub/out.csv", "C:out.csv", "..", "", "NUL.csv", ".x"])
def test_a_name_cannot_lead_out_of_the_folder(send, running, name):
    folder = running[0].folder
    assert send(f"/TOKEN/upload?name={quote(name)}", b"a").status == 400
    assert send("/TOKEN/api/files/open", {"names": [name]}).status == 400
    assert send("/TOKEN/api/export/download", {"name": name}).status == 400
    assert list(folder.parent.iterdir()) == [folder]


def test_an_edit_cannot_name_a_product_file_outside_the_folder(send):
    for name in (str(SAMPLES / "example_adhesive.toml"), "../mine.toml"):
        refusal = send("/TOKEN/api/project/apply", {"values": {"anchor.product": name}})
        assert (refusal.status, "outside the working folder" in refusal.text) == (400, True)


def test_an_upload_over_the_limit_leaves_nothing(send, running, monkeypatch):
    monkeypatch.setattr(server, "LARGEST_UPLOAD", 100)
    before = set(running[0].folder.iterdir())
    for body in (b"x" * 101, iter([b"x" * 101])):
        refusal = send("/TOKEN/upload?name=large.ifc", body)
        assert (refusal.status, "larger than the limit" in refusal.text) == (413, True)
    assert set(running[0].folder.iterdir()) == before


def test_an_upload_never_replaces_a_file(send, running):
    names = [json.loads(send("/TOKEN/upload?name=j.loads.csv", body).text)["name"] for body in (b"1", b"2", b"1")]
    assert names == ["j.loads.csv", "j (2).loads.csv", "j.loads.csv"]
    assert (running[0].folder / "j.loads.csv").read_bytes() == b"1"


@pytest.mark.parametrize("body", [b"[1]", b"{", b"\xff"])
def test_a_malformed_request_gets_a_message(send, body):
    assert json.loads(send("/TOKEN/api/job/state", body).text)["error"] == "The request is not a JSON object."
