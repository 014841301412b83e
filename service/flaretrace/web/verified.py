"""The credits that stand after an opinion, which may be fewer than were calculated."""

from collections.abc import Iterable
from contextlib import suppress

from flaretrace.errors import DamagedError
from flaretrace.projects.issuance import verified_credits
from flaretrace.store.notes import notes_of
from flaretrace.store.records import CalculationSummary, get_calculation
from flaretrace.store.workspace import Workspace


def fewer_verified(workspace: Workspace, listed: Iterable[CalculationSummary]) -> dict[str, int]:
    """By id, for those of which an opinion verifies less than all."""
    found = {}
    for one in {one["id"]: one for one in listed if one["status"] in ("verified", "issued")}.values():
        with suppress(DamagedError):  # its own page says so
            opinions = [note for note in notes_of(workspace, one["id"]) if note["opinion"]]
            if opinions and "verified" in opinions[-1]:
                credits = sum(
                    verified_credits(get_calculation(workspace, one["id"])["vintages"], opinions[-1]).values()
                )
                if credits != one["credits"]:
                    found[one["id"]] = credits
    return found
