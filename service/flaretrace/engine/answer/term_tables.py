"""Terms that repeat for the members of a set, as tables: a row for each member, and a column for each term."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from flaretrace.engine.answer.printed_view import role_in
from flaretrace.engine.answer.shapes import TracedTerm

MANY = 10


@dataclass(frozen=True)
class MemberTable:
    columns: dict[str, TracedTerm]
    """By name, one of each term's entries, for its description and its unit."""
    rows: dict[str, dict[str, TracedTerm]]
    """By member, or by a record's name."""


def member_tables(terms: Mapping[str, TracedTerm], keys: Iterable[str]) -> list[MemberTable]:
    """Terms with the same members share a table."""
    by_name: dict[str, dict[str, TracedTerm]] = {}
    for key in keys:
        name, bracket, members = key.partition("[")
        if bracket and "value" in (term := terms[key]):
            by_name.setdefault(name, {})[members[:-1]] = term
    grouped: dict[frozenset[str], dict[str, dict[str, TracedTerm]]] = {}
    for name, entries in by_name.items():
        grouped.setdefault(frozenset(entries), {})[name] = entries
    tables = []
    for columns in grouped.values():
        first = next(iter(columns.values()))
        listed = sorted(first, key=_order) if all(m.rpartition(",")[2].isdigit() for m in first) else list(first)
        rows = {_label(m, first[m]): {name: entries[m] for name, entries in columns.items()} for m in listed}
        tables.append(MemberTable({name: entries[listed[0]] for name, entries in columns.items()}, rows))
    return tables


def reported_beside(terms: Mapping[str, TracedTerm], outputs: Iterable[str]) -> list[str]:
    """The text's repeating terms that an answer shows, although its outputs do not rest on them, and the long inputs."""
    behind, pending = set[str](), [key for key in outputs if key in terms]
    while pending:
        if (key := pending.pop()) not in behind:
            behind.add(key)
            pending += [*terms[key]["depends_on"], *terms[key].get("decided_by", ())]
    worked = [key for key, term in terms.items() if term["origin"] == "equation" and role_in(term) == "printed"]
    names = {key.partition("[")[0] for key in worked if key not in behind and "[" in key}
    given = [key for key, term in terms.items() if key not in worked and role_in(term) != "support" and "[" in key]
    counts = Counter(key.partition("[")[0] for key in given)
    names |= {name for name, count in counts.items() if count >= MANY}
    return [key for key in (*worked, *given) if key.partition("[")[0] in names]


def _order(member: str) -> list[str]:
    return [part.zfill(8) if part.isdigit() else part for part in member.split(",")]


def _label(member: str, term: TracedTerm) -> str:
    return f"{member}. {term['label']}" if "label" in term else member.replace(",", ", ").replace("_", " ")
