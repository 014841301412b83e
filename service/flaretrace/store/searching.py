"""Finding a name by part of it, whatever its case and its accents."""

import unicodedata
from typing import Any

from sqlalchemy import bindparam, or_
from sqlmodel import col, select

from flaretrace.store.packing import unpack
from flaretrace.store.tables import Calculation, Project
from flaretrace.store.workspace import Workspace

_UNMARKED = str.maketrans("\u0131\u00f8\u0142\u0111", "iold")
"""Letters whose mark Unicode does not take apart."""


def folded(text: str) -> str:
    """Only the accents of the Latin, Greek and Cyrillic scripts go. In others a mark makes another word."""
    apart = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in apart if not "\u0300" <= letter <= "\u036f").translate(_UNMARKED)


def named_or_of_a_project(workspace: Workspace, text: str) -> Any:
    """A condition on calculations: their own name, or their project's, has the text. No database folds as we do."""
    wanted, reach = folded(text), workspace.reach
    with workspace.database.session() as session:
        own = session.exec(select(Calculation.name).where(reach.rows(Calculation)).distinct())
        names = [name for name in own if name and wanted in folded(name)]
        defined = session.exec(select(Project.id, Project.definition).where(reach.rows(Project)))
        projects = [project for project, definition in defined if wanted in folded(unpack(definition)["name"])]
    return or_(
        col(Calculation.name).in_(bindparam("names", names, expanding=True, literal_execute=len(names) > 10_000)),
        col(Calculation.project).in_(projects),
    )
