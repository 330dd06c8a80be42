import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from morphdb import MorphdbError
from morphdb.web import server


def test_serve_prints_its_address_answers_there_and_stops_on_ctrl_c(db):
    with subprocess.Popen(
        [sys.executable, "-m", "morphdb", "serve", "--db", db.path, "--port", "0"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits "ignore"
    ) as process:
        try:
            address = urlsplit(process.stdout.readline().strip())
            assert address.hostname == "127.0.0.1"
            connection = HTTPConnection(address.netloc, timeout=60)
            connection.request("GET", "/word?form=walked")
            assert b"Derivation" in connection.getresponse().read()
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()


def test_a_busy_port_is_a_mistake_only_if_it_was_asked_for(db, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with pytest.raises(MorphdbError, match=f"Port {port} is in use"):
            server.listen(db, port)
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(db) as listening:
            host, chosen = listening.socket.getsockname()
    assert host == "127.0.0.1"
    assert chosen != port
