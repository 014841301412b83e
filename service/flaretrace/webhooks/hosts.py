"""Where a webhook may go: only to the hosts that the operator lists."""

from collections.abc import Sequence

import httpx

_PORTS = {"http": 80, "https": 443}


def objection_to(url: str, hosts: Sequence[str]) -> str | None:
    """None if it may be called. It is read by the library that will call it, so the two cannot disagree on its host."""
    try:
        parsed = httpx.URL(url)
        host, port = parsed.raw_host.decode(), parsed.port or _PORTS.get(parsed.scheme)
    except (httpx.InvalidURL, ValueError):
        return "url is not readable. Give one such as https://example.org/hooks."
    if parsed.scheme not in _PORTS or not host or not 0 < (port or 0) < 65536:
        return "url must start with https:// or http://, and have a host and a valid port."
    if parsed.userinfo:
        return "url must not hold a user or a password. Check the signature instead."
    name = f"[{host}]" if ":" in host else host
    if {name, f"{name}:{port}"}.isdisjoint(one.lower() for one in hosts):
        return f"Webhooks cannot go to {name}:{port}. Ask the operator to list it in FLARETRACE_WEBHOOK_HOSTS."
    return None
