"""The fields of a form, made from a version's terms."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from flaretrace.engine.intake.figures import figure
from flaretrace.engine.intake.matching import accepted_names, takes
from flaretrace.engine.intake.row_tables import EVIDENCE, LABEL, YEAR, columns_of
from flaretrace.engine.needs import UNCLAIMED, WORKED_FROM
from flaretrace.errors import Fault, pointer
from flaretrace.rules.program import DATE_UNIT, DEVICES, Program, Scalar, Set, Term
from flaretrace.web.draft import Draft

YES_OR_NO = {"true": "Yes", "false": "No"}


@dataclass
class Field:
    name: str
    label: str
    value: str = ""
    symbol: str = ""
    unit: str = ""
    hint: str = ""
    kind: str = "text"
    """`text`, `date`, `zone`, `lines`, `words` or `choice`."""
    options: Mapping[str, str] = field(default_factory=dict)
    blank: str = ""
    """What leaving it empty means."""
    errors: list[str] = field(default_factory=list)


@dataclass
class Fields:
    """Makes fields, and remembers them, so that each fault can be put beside the nearest."""

    draft: Draft
    made: dict[str, Field] = field(default_factory=dict)

    def add(
        self, name: str, label: str, kind: str = "text", options: Mapping[str, str] | None = None, **texts: str
    ) -> Field:
        value = self.draft.get(name, "")
        kind = "choice" if options else kind
        # What a field's own kind cannot hold must not be lost.
        kind = (
            "lines"
            if "\n" in value and kind != "words"
            else "text"
            if options and value and value not in options
            else kind
        )
        self.made[name] = made = Field(name, label, value, kind=kind, options=options or {})
        vars(made).update(texts)
        return made

    def place(self, faults: Iterable[Fault]) -> list[tuple[str, str]]:
        """Each fault's field, or nothing, with its message."""
        placed = []
        for fault in faults:
            around = [name for name in self.made if f"{fault.pointer}/".startswith(f"{name}/")]
            within = [
                name for name in self.made if fault.pointer.count("/") > 3 and name.startswith(f"{fault.pointer}/")
            ]
            if name := within[0] if within else max(around, key=len, default=""):
                self.made[name].errors.append(fault.message)
            placed.append((name, fault.message))
        return placed

    def hidden(self) -> Draft:
        return {name: value for name, value in self.draft.items() if name not in self.made}

    def input(self, name: str, program: Program, targets: Sequence[Term | Set], default: Scalar | None = None) -> Field:
        key, target = name.rpartition("/")[2], targets[0] if targets else None
        if target is None:
            return self.add(name, key, hint="This version has no input of this name here.")
        if isinstance(target, Set):
            axes = (*[DEVICES] * target.per_device, target.name)
            records = accepted_names(program).get(axes, {})
            keys = [LABEL, *records, EVIDENCE] if records else [YEAR, *columns_of(target, accepted_names(program))]
            hint = f"Paste a table from a spreadsheet, with a header row of these names: {', '.join(keys)}."
            return self.add(
                name,
                target.description,
                "lines",
                symbol=key,
                hint=f"{hint} Or write one row a line, as - {{{keys[1]}: …}}. Write [] for none.",
            )
        unit, blank = program.bare_unit(target, key), "" if default is None else _if_empty(target, default)
        keyed = [program.sets[axis] for axis in target.axes if program.sets[axis].kind in ("years", "categories")]
        if target.type != "number" and not keyed:
            blank = blank or "Not answered" * target.is_question
            return self.add(name, target.description, options=target.options or YES_OR_NO, symbol=key, blank=blank)
        hint = " ".join(f"By {', '.join(s.categories) or ('month' if s.monthly else 'year')}." for s in keyed)
        return self.add(
            name,
            target.description,
            "lines" if keyed else "date" if unit == DATE_UNIT else "text",
            symbol=key,
            unit="" if unit in (None, "1", DATE_UNIT) else unit or "",
            blank=blank,
            hint=hint and f"{hint} Paste two columns from a spreadsheet, or write one key: value on each line.",
        )


def inputs_of(program: Program, device_type: str | None = None) -> dict[str, Sequence[Term | Set]]:
    """What can be given for the site, or for a device of this type."""
    names = accepted_names(program)[() if device_type is None else (DEVICES,)]
    return {name: targets for name, targets in names.items() if any(takes(target, device_type) for target in targets)}


def input_fields(
    fields: Fields, program: Program, at: str, needed: Mapping[str, Scalar | None], device_type: str | None = None
) -> tuple[list[Field], dict[str, dict[str, str]]]:
    """The inputs that are needed or already typed, choices first, and the others that could be added."""
    known = inputs_of(program, device_type)
    names = [name for name in {**needed, **fields.draft} if name.rpartition("/")[0] == at]
    shown = [fields.input(name, program, known.get(name.rpartition("/")[2], ()), needed.get(name)) for name in names]
    taken = {target for name in names for target in known.get(name.rpartition("/")[2], ())}
    others: dict[str, dict[str, str]] = {"In the methodology's tables": {}, "Others": {}}
    for name, targets in sorted(known.items(), key=lambda item: item[1][0].description.casefold()):
        if taken.isdisjoint(targets) and name == getattr(targets[0], "key", name):
            is_listed = any(getattr(target, "monitoring", None) for target in targets)
            others["In the methodology's tables" if is_listed else "Others"][at + pointer(name)] = (
                f"{targets[0].description} ({name})"
            )
    ordered = []
    for made in sorted(shown, key=lambda made: made.kind != "choice"):
        ordered.append(made)
        is_question = any(target.is_question for target in known.get(made.symbol, ()))
        if device_type is None and made.value and (is_question or pointer("evidence", made.symbol) in fields.draft):
            ordered.append(fields.add(pointer("evidence", made.symbol), f"Evidence for {made.symbol}", "lines"))
    return ordered, {group: listed for group, listed in others.items() if listed}


def _if_empty(term: Term, default: Scalar) -> str:
    text = figure(default)
    return (
        text.capitalize()
        if default in (UNCLAIMED, WORKED_FROM)
        else f"Default: {(term.options or YES_OR_NO).get(text, text)}"
    )
