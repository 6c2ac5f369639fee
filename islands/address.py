"""Finding and checking the address of a cluster, since Ray retries a wrong one for minutes."""

import ipaddress
import logging
import os
import socket
from urllib.parse import urlsplit

from genmotif import InputError
from islands.ray_internals import automatic_address

CONNECT_SECONDS = 10.0
# Ray speaks HTTP/2, where a server answers this greeting with a frame of type 4 (RFC 9113, 3.4).
GREETING = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n" + bytes([0, 0, 0, 4, 0, 0, 0, 0, 0])
ADVICE = (
    "Give the address of a running head node, whose port is usually 6379, or the address local "
    "to run on this machine."
)


def resolve(address: str | None) -> str | None:
    """The address of the cluster that is meant, or None for a private Ray."""
    if address in (None, "auto") and (named := os.environ.get("RAY_ADDRESS")):
        if address is None and named != "local":
            logging.getLogger("islands").warning(f"Using the Ray cluster at RAY_ADDRESS={named}.")
        address = named
    if address == "auto":
        try:
            return automatic_address()
        except ConnectionError as error:
            raise InputError(f"No Ray cluster was started on this machine. {ADVICE}") from error
    # To Ray, "local" means to start with its own defaults, which reach beyond the machine.
    return None if address in (None, "local") else str(address)


def reach(address: str) -> bool:
    """Refuse an address at which no Ray answers, and say whether it is on loopback."""
    if address.startswith(("http://", "https://")):
        raise InputError(f"{address} is a dashboard's address, for `ray job submit`. {ADVICE}")
    try:
        with socket.create_connection(_host_and_port(address), CONNECT_SECONDS) as connection:
            on_loopback = ipaddress.ip_address(connection.getpeername()[0]).is_loopback
            if os.environ.get("RAY_USE_TLS", "0").lower() not in ("1", "true"):
                _greet(connection)
    except (OSError, UnicodeError) as error:
        raise InputError(f"No Ray cluster answers at {address} ({error}). {ADVICE}") from error
    return on_loopback


def _host_and_port(address: str) -> tuple[str, int]:
    try:
        parts = urlsplit(address if "://" in address else f"//{address}")
        host, port = parts.hostname, parts.port
    except ValueError:
        host = port = None
    if not host or not port:
        raise InputError(f"The address of a cluster is host:port or auto, not {address!r}.")
    return host, port


def _greet(connection: socket.socket) -> None:
    connection.sendall(GREETING)
    if connection.recv(1024)[3:4] != b"\x04":
        raise ConnectionError("another kind of server is there")
