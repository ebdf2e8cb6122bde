"""Runs the site under Uvicorn."""

import errno
import os
import socket
import sys
from contextlib import suppress

from probgen.errors import ProbgenError
from probgen.problems.bank import Bank


def listen(host: str, port: int) -> socket.socket:
    """Binding comes first, so that a port in use is told at once and in one sentence."""
    try:
        addresses = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, proto=socket.IPPROTO_TCP)
        family, kind, protocol, _, address = min(addresses, key=lambda found: found[0] != socket.AF_INET)
        listener = socket.socket(family, kind, protocol)
    except (OSError, UnicodeError):
        raise ProbgenError(f"The host {host!r} is not an address of this machine.") from None
    try:
        if os.name == "posix":  # on Windows this option would take a port from another program
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind(address)
        listener.listen(1024)
    except OSError as error:
        listener.close()
        if error.errno == errno.EADDRINUSE:
            raise ProbgenError(f"Port {port} is already in use: choose another with --port.") from None
        raise ProbgenError(f"The site cannot be served on {host}, port {port}: {error.strerror}.") from None
    return listener


def run(bank: Bank, listener: socket.socket, *, own_numbers: bool, rate: int) -> None:
    import uvicorn

    from probgen.web.app import create_app

    class Server(uvicorn.Server):
        async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
            app.state.site.close()  # first, so that requests in hand are answered and not waited for
            await super().shutdown(sockets)

    app = create_app(bank, own_numbers=own_numbers, rate=rate)
    host, port = listener.getsockname()[:2]
    config = uvicorn.Config(
        app,
        log_level="warning",
        access_log=False,  # it would hold students' addresses
        server_header=False,
        timeout_keep_alive=30,
        timeout_graceful_shutdown=2,
    )
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}/"
    print(f"The practice site is at {address} (Ctrl-C stops it)", file=sys.stderr, flush=True)
    with suppress(KeyboardInterrupt):
        Server(config).run(sockets=[listener])
