"""Where a calculation stands between closed and issued. It follows from its notes."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

Status = Literal["closed", "submitted", "verified", "rejected", "issued", "withdrawn"]
Opinion = Literal["unmodified", "modified", "adverse", "disclaimed"]

POSITIVE = ("unmodified", "modified")


def status_after(notes: Iterable[Mapping[str, Any]]) -> Status:
    status: Status = "closed"
    for note in notes:
        if opinion := note.get("opinion"):
            status = "verified" if opinion in POSITIVE else "rejected"
        status = note.get("status") or status
    return status
