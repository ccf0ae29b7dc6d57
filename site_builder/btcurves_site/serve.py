"""Showing a built site to this machine only."""

import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, ClassVar

from btcurves_site.errors import SiteError


class _Handler(SimpleHTTPRequestHandler):
    extensions_map: ClassVar[dict[str, str]] = {  # type: ignore[misc]
        # Some systems map .js to a type that browsers refuse for a module.
        ".js": "text/javascript",
        **dict.fromkeys((".gp", ".sage", ".m", ".dot", ".tex"), "text/plain; charset=utf-8"),
    }

    def log_message(self, format: str, *args: Any) -> None:
        pass


def server(folder: Path, port: int) -> ThreadingHTTPServer:
    """A server on the loopback address; port 0 takes any free port."""
    try:
        return ThreadingHTTPServer(("127.0.0.1", port), partial(_Handler, directory=str(folder)))
    except (OSError, OverflowError) as error:
        raise SiteError(f"cannot listen on port {port}: {error}; choose another port") from error


def serve(site: Path, port: int) -> None:
    if not (site / "index.html").is_file():
        raise SiteError(f"{site}: holds no site; `btcurves site --out {site}` builds one")
    with server(site, port) as running, suppress(KeyboardInterrupt):
        print(f"Serving {site} at http://127.0.0.1:{running.server_port}/ (Ctrl-C stops)", file=sys.stderr)
        running.serve_forever()
