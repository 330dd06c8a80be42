"""Listens on loopback. There is no option to listen anywhere else: the pages have no passwords."""

import errno
import socket

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from morphdb.api.morphology import Morphology
from morphdb.errors import MorphdbError
from morphdb.web.app import create_app

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8421


class _Quiet(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """A line for each request would bury the address, which is all that the terminal is for."""


def listen(morphology: Morphology, port: int | None = None, read_only: bool = False) -> BaseWSGIServer:
    """A server that is ready to `serve_forever`. With no port, it takes the usual one, or else any that is free."""
    app = create_app(morphology, read_only)
    with _bound(port) as listener:  # werkzeug would exit the process if it failed to bind
        port = listener.getsockname()[1]
        return make_server(LOOPBACK, port or 0, app, threaded=True, request_handler=_Quiet, fd=listener.fileno())


def address(server: BaseWSGIServer) -> str:
    return f"http://{LOOPBACK}:{server.port}/"


def _bound(port: int | None) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _bound(0)
        cause = "is in use" if error.errno == errno.EADDRINUSE else "is not open to you"
        raise MorphdbError(f"Port {port} {cause}: choose another with --port, or leave that out.") from None
