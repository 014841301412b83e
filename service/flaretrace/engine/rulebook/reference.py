"""The reference for authors, written from the rule format and from the parts and the vocabulary that are loaded."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from flaretrace.engine.rulebook.rule_format import rule_format_schema
from flaretrace.rules.catalogue import Catalogue
from flaretrace.rules.documents import Documents, stated_in
from flaretrace.rules.layers.document import Document
from flaretrace.rules.layers.privacy import is_private
from flaretrace.rules.schema.documents import NAMED_SECTIONS

_INTRODUCTION = """\
# Rule reference

`flaretrace reference` writes this page from the rule files. [Writing a methodology](../guides/authors/writing-a-methodology.md) explains
how the pieces fit.
"""


def reference(catalogue: Catalogue) -> str:
    sections = (_parts(catalogue), _programmes(catalogue), _vocabulary(catalogue), _format())
    return _INTRODUCTION + "".join(f"\n{block}\n" for blocks in sections for block in blocks)


def _table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    cells = [[" ".join(str(cell or "").replace("|", "\\|").split()) for cell in row] for row in rows]
    return "\n".join("| " + " | ".join(row) + " |" for row in (titles, ["---"] * len(titles), *cells))


def _code(names: Iterable[str] | str | None) -> str:
    return ", ".join(f"`{name}`" for name in ([names] if isinstance(names, str) else names or ()))


def _parts(catalogue: Catalogue) -> Iterator[str]:
    """Those that are only ever inside another part are left out."""
    documents = Documents(stated_in(catalogue.files.values())).resolved
    parts = {ref: document for ref, document in documents.items() if document.spec.kind == "part"}
    inner = {ref for part in parts.values() for ref in part.spec.parents}
    inner -= {ref for document in documents.values() if document.spec.kind != "part" for ref in document.spec.parents}
    yield "## Parts"
    for ref in sorted(parts.keys() - inner):
        yield from _part(parts[ref], parts)


def _part(part: Document, parts: Mapping[str, Document]) -> Iterator[str]:
    yield f"### {part.spec.ref}"
    sentences = [f"{part.spec.title}."]
    if part.spec.parents:
        sentences.append(f"It is made of {_code(part.spec.parents)}.")
    if part.spec.uses:
        sentences.append(f"It goes with {_code(part.spec.uses)}.")
    yield " ".join(sentences)
    required = {name: text for ref in sorted(part.refs) for name, text in parts[ref].spec.requires.items()}
    if needed := [(_code(name), text) for name, text in required.items() if name in part.lacking]:
        yield _table(("Requires", "Meaning"), needed)
    rows = _public(part)
    if provided := [rows.pop(name) for name in part.spec.provides if name in rows]:
        yield _table(("Provides", "Is", "Unit", "Per", "Meaning"), provided)
    if given := [row for name, row in rows.items() if name not in part.spec.replaces]:
        yield _table(("A request may give", "Is", "Unit", "Per", "Meaning"), given)


def _public(part: Document) -> dict[str, tuple[object, ...]]:
    rows: dict[str, tuple[object, ...]] = {}
    for section in NAMED_SECTIONS:
        for name, entry in part.entries(section).items():
            key = ("tool" if section == "tools" else "name", name)
            if entry is None or is_private(key, part.owners[key]):
                continue
            meaning = getattr(entry, "description", None) or _code(
                getattr(entry, "types", None) or getattr(entry, "where", None) or getattr(entry, "ref", None)
            )
            unit, per = getattr(entry, "unit", ""), _code(getattr(entry, "per", None))
            rows[name] = _code(name), section[:-1], unit, per, meaning
    return rows


def _programmes(catalogue: Catalogue) -> Iterator[str]:
    yield "## Programmes"
    rows = (
        (_code(ref), p.spec.title, _code(p.terms), _code(p.crediting.text) if p.crediting else "Whole tonnes")
        for ref, p in catalogue.programmes.items()
    )
    yield _table(("Programme", "Title", "Parameters", "Issues"), rows)


def _vocabulary(catalogue: Catalogue) -> Iterator[str]:
    spec = catalogue.vocabulary.spec
    yield from ("## Vocabulary", "### Units", _code(spec.units) + ".")
    yield "### Shared names"
    yield _table(("Name", "Unit", "Meaning"), ((_code(n), q.unit, q.description) for n, q in spec.quantities.items()))
    yield "### Device types"
    yield _table(("Type", "Meaning"), ((_code(name), text) for name, text in spec.device_types.items()))
    yield "### Device inputs"
    inputs = ((_code(n), i.unit, i.description, _code(i.types) or "All") for n, i in spec.device_inputs.items())
    yield _table(("Input", "Unit", "Meaning", "Types"), inputs)
    yield "### Channels"
    channels = ((_code(name), ", ".join(c.units), c.description) for name, c in spec.channels.items())
    yield _table(("Channel", "Units", "Meaning"), channels)
    if spec.ledger:
        yield from ("### Ledger", _code(" ".join(spec.ledger.formula.split())))
        yield _table(
            ("Line", "Unit", "Meaning"), ((_code(n), q.unit, q.description) for n, q in spec.ledger.lines.items())
        )


def _format() -> Iterator[str]:
    """Keys that several kinds of entry share are explained where they first stand."""
    definitions, explained = rule_format_schema()["$defs"], set[tuple[str, str]]()
    yield "## Keys"
    pending = ["DocumentSpec", "VocabularySpec", "ExamplesSpec"]
    for name in pending:
        definition, rows, shared = definitions[name], [], []
        for key, field in definition["properties"].items():
            nested = [ref for ref in _references(field) if "properties" in definitions[ref]]
            pending += (ref for ref in dict.fromkeys(nested) if ref not in pending)
            text = field.get("description", "") + "".join(
                f" See [{_title(ref)}](#{_title(ref).lower().replace(' ', '-')}-keys)." for ref in dict.fromkeys(nested)
            )
            text += f" One of {_code(map(str, options))}." if (options := _options(field)) else ""
            required = key in definition.get("required", ())
            if (text and (key, text) not in explained) or required:
                rows.append((f"{_code(key)} (required)" if required else _code(key), text))
            else:
                shared.append(key)
            explained.add((key, text))
        yield f"### {_title(name)} keys"
        yield from filter(None, [" ".join(definition.get("description", "").split())])
        if rows:
            yield _table(("Key", "Meaning"), rows)
        if shared:
            yield f"{'Also' if rows else 'Keys'}: {_code(shared)}."


def _title(name: str) -> str:
    return "".join(f" {c.lower()}" if c.isupper() else c for c in name.removesuffix("Spec")).strip().capitalize()


def _references(schema: Any) -> Iterator[str]:
    for key, inner in (
        schema.items() if isinstance(schema, dict) else enumerate(schema) if isinstance(schema, list) else ()
    ):
        yield from [inner.rpartition("/")[2]] if key == "$ref" else _references(inner)


def _options(field: dict[str, Any]) -> list[Any]:
    return [option for way in field.get("anyOf", [field]) for option in way.get("enum", ())]
