import os
import re
import socket
import urllib.request

import pytest
from click.testing import CliRunner

from bracebook.cli import cli
from bracebook.web import guards
from bracebook.web.drafts import Draft, Drafts
from bracebook.web.pages import verify
from tests.web.visitor import upload, visit

PAGES = ("/", "/open", "/systems", "/systems/toy", "/systems/toy?table=clamps", "/verify")


@pytest.mark.parametrize("host", ["localhost", "127.0.0.1:8765", "[::1]:9000", "LOCALHOST:1"])
def test_own_hosts_are_served(client, host):
    headers = {"Host": host, "Origin": f"http://{host}"}
    assert client.get("/open", headers=headers).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "localhost.other.example"},
        {"Host": "127.0.0.1.other.example:8765"},
        {"Host": "localhost:80@other.example"},
        {"Host": ""},
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:81"},
        {"Origin": "https://localhost"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
@pytest.mark.parametrize("method", ["GET", "POST"])
def test_strangers_are_refused(client, headers, method):
    assert client.open("/open", method=method, headers=headers).status_code == 403


def test_another_site_may_link_to_the_page_but_not_post_to_it(client):
    headers = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert client.get("/open", headers=headers).status_code == 200
    assert client.post("/open", headers=headers).status_code == 403


@pytest.mark.parametrize("address", [*PAGES, "/nowhere"])
def test_a_page_loads_nothing_from_elsewhere(client, address):
    response = client.get(address)
    policy = response.headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert not re.search(r"unsafe|\*|http", policy)
    assert not re.search(r'\b(src|href|action)="(?![#/](?!/))', response.text)


@pytest.mark.parametrize(
    "address",
    [
        "/static/../app.py",
        "/static/..%2Fapp.py",
        "/static/..%5Capp.py",
        "/static/base.html",
        "/systems/..",
        "/systems/toy?table=../system.toml",
        "/design/..%2F..%2Fpyproject.toml",
        "/verify/..",
    ],
)
def test_no_file_is_served_by_its_path(client, address):
    assert client.get(address).status_code == 404


def test_an_uploads_name_never_reaches_the_disk(client, tmp_path):
    page = upload(client, "/open", design=(str(tmp_path / "made.toml"), b"["))
    assert "made.toml: end of document: is not valid TOML" in page.text("design-error")
    assert not list(tmp_path.iterdir())


def test_oversized_uploads_are_refused_beside_their_field(client, monkeypatch):
    page = upload(client, "/open", design=("big.toml", b"#" * (guards.MAX_DESIGN_BYTES + 1)))
    assert page.status == 413
    assert "over 10 MiB" in page.text("design-error")

    monkeypatch.setattr(verify, "MAX_MANUAL_BYTES", 2**20)
    page = upload(client, "/verify", system="toy", manual=("big.pdf", b"#" * (2**20 + 1)))
    assert page.status == 413
    assert "over 1 MiB" in page.text("manual-error")


def test_an_oversized_form_is_refused(client):
    assert visit(client).submit({"run.path": "0" * guards.MAX_FORM_BYTES}).status == 413


def test_the_drafts_least_lately_used_make_room():
    drafts = Drafts(most_bytes=5000)

    def keep():
        # About 1,100 bytes when packed.
        return drafts.keep(Draft({"name": os.urandom(1000).hex()}, []))

    in_use, others = keep(), []
    for _ in range(20):
        others.append(keep())
        assert drafts.find(in_use)
    assert [key for key in others if drafts.find(key)] == others[-3:]


def test_a_busy_port_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = CliRunner().invoke(cli, ["serve", "--port", str(port)])
    assert result.exit_code == 2
    assert f"port {port} is in use; choose another with --port" in result.stderr


def test_the_command_serves_a_plugin_folder_on_loopback(serve, toy_package):
    with serve("--plugin-dir", toy_package) as (_, url):
        assert url.startswith("http://127.0.0.1:")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"{url}systems") as response:
            assert "An invented manual" in response.read().decode()
