"""Write down how tables were read."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from flaretrace.errors import Fault
from flaretrace.ingest.chosen_table import ChosenTable
from flaretrace.ingest.options import CLOCK_CHANNELS, ColumnPlan, FileOptions, Plan
from flaretrace.ingest.plans.choice import Choice
from flaretrace.readings.sources import Source

if TYPE_CHECKING:
    from flaretrace.ingest.rows import ReadChannel


def plans_of(sources: Iterable[Source], with_tables: bool = True) -> list[dict[str, Any]]:
    """One for each form of table, the one that came last at the end."""
    tables: dict[str, list[dict[str, Any]]] = {}
    for source in sources:
        for table in source.tables:
            place = {
                "sha256": source.dataset[:64],
                "name": source.name[:1000],
                "part": table.part,
                "section": table.section,
            }
            tables[table.plan] = own = tables.pop(table.plan, [])
            own.append({name: value for name, value in place.items() if value})
    return [json.loads(plan) | ({"tables": own} if with_tables else {}) for plan, own in tables.items()]


def plan_of(chosen: ChosenTable, channels: "Sequence[ReadChannel]", questions: Mapping[str, Sequence[Fault]]) -> str:
    return form_of(chosen.followed or _plan(chosen, channels, questions))


def form_of(plan: Plan) -> str:
    """As JSON, without its tables."""
    return json.dumps(plan.model_copy(update={"tables": []}).document(), sort_keys=True)


def _plan(chosen: ChosenTable, channels: "Sequence[ReadChannel]", questions: Mapping[str, Sequence[Fault]]) -> Plan:
    table, options = chosen.table, chosen.options
    proved: dict[str, Any] = {
        "encoding": table.text.encoding,
        "date_order": table.date_order,
        "timezone": chosen.zone_name,
    }
    proved["timestamp_marks"] = table.times and ("end" if chosen.marks_end(table.times) else "start")
    ignored = [name for name in options.columns if options.ignores(name) and name not in CLOCK_CHANNELS]
    return Plan.model_construct(
        **(options.model_dump(include=set(FileOptions.model_fields)) | proved),
        tables=[],
        layout=table.form,
        separator=table.layout.separator,
        header_row=table.layout.header_row,
        where=options.where,
        ignore=options.ignore,
        headers=[header[:200] for header in table.layout.headers],
        beside=chosen.pinned.beside,
        columns=dict.fromkeys(ignored) | {channel.name: _column(chosen, channel) for channel in channels},
        clock={name: choice for name in CLOCK_CHANNELS if (choice := options.columns.get(name))},
        unsettled={name: faults[0].message[:4000] for name, faults in questions.items()},
        passed_over={name: doubt.faults[0].message[:4000] for name, doubt in chosen.choices.passed_over.items()},
        stated=options.stated,
    )


def _column(chosen: ChosenTable, channel: "ReadChannel") -> ColumnPlan:
    column, stated, choice = channel.column, chosen.options.choice(channel.name), chosen.choices.found[channel.name]
    heading, steps = column.heading, {timing.step for timing, _ in channel.stretches}
    detected = channel.observed.quality if chosen.table.layout.headers else None
    place: dict[str, Any] = {"header": heading.header[:200], "index": heading.index}
    if heading.is_tag:
        place = {"tag": heading.header} | ({"header": stated.header, "index": stated.index} if stated.tag else {})
    assert isinstance(choice, Choice)
    return ColumnPlan.model_construct(
        **place,
        title=heading.title,
        basis=choice.basis,
        unit=column.stated_unit,
        unit_from=column.unit_from,
        factor=stated.factor or (column.factor if column.factor != 1 else None),
        kind=channel.measure.kind or None,
        step_seconds=(min(steps) or None) if len(steps) == 1 else None,
        hold_seconds=stated.hold_seconds,
        quality=stated.quality if stated.quality is not None else detected,
        true_when=stated.true_when,
        decimal=column.decimal,
        stands_in=channel.measure.stands_in,
    )
