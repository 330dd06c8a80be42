"""Keeps other web sites out. The server is on loopback, but any page open in the user's browser can send to it."""

import re

from flask import Response, abort, request

_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:[0-9]{1,5})?", re.IGNORECASE)  # any port, for SSH tunnels
_READING = ("GET", "HEAD")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",  # under no-referrer, a browser would send its own forms with "Origin: null"
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


def check_request() -> None:
    """Host stops DNS rebinding, and Origin stops forged forms. A link from elsewhere may still open a page."""
    host = request.headers.get("Host", "")
    if not _LOOPBACK.fullmatch(host):
        _refuse("morphdb answers only at 127.0.0.1 or localhost: open the address that `morphdb serve` printed.")
    origin = request.headers.get("Origin")
    if (origin is not None or request.method not in _READING) and origin != f"http://{host}":
        _refuse("This request did not come from one of morphdb's own pages, so nothing was done.")
    from_elsewhere = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if from_elsewhere and request.headers.get("Sec-Fetch-Dest") != "document":
        _refuse("Another site may link to morphdb's pages, but not load them itself.")


def _refuse(reason: str) -> None:
    abort(Response(reason + "\n", 403, mimetype="text/plain"))  # not a page: that would name the database


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def local_address(address: str | None, otherwise: str = "/") -> str:
    """An address to come back to, if it is one of this server's."""
    return address if address and re.fullmatch(r"/[a-z]*(\?[\w%+&=.~-]*)?", address, re.ASCII) else otherwise
