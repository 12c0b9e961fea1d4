"""What the page refuses, and what it forbids the browser to load."""

import re

from flask import Response, abort, request

MAX_FORM_BYTES = 500_000
MAX_DESIGN_BYTES = 10 * 2**20
MAX_MANUAL_BYTES = 200 * 2**20

# Any port, so that the page works through a forwarded one.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?", re.IGNORECASE | re.ASCII)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    # With no-referrer, a browser would send the page's own forms with the Origin "null".
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def refuse_strangers() -> None:
    """Loopback keeps other computers out; this keeps out other sites open in the same browser."""
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        abort(403, "This page answers only at 127.0.0.1 or localhost.")
    own = f"http://{host}".lower()
    foreign = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    followed_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    if request.headers.get("Origin", own).lower() != own or (foreign and not followed_link):
        abort(403, "This page takes no request from another site.")


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "private, no-cache")
    return response
