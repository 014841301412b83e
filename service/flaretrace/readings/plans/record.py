"""Write down how tables were read."""

from collections.abc import Mapping, Sequence
from typing import Any

from flaretrace.errors import RequestError
from flaretrace.readings.options import CLOCK_CHANNELS, ColumnPlan, FileOptions, Plan, PlannedTable
from flaretrace.readings.plans.choice import Choice
from flaretrace.readings.source import Source
from flaretrace.readings.tracks.track import Channel

Channels = Mapping[str, Channel | RequestError]
Steps = Mapping[tuple[str, Source], set[int]]


def plans_of(sources: Sequence[Source], channels: Channels, steps: Steps) -> list[Plan]:
    """Tables that were read alike share one."""
    plans: dict[str, Plan] = {}
    for source in sources:
        followed, table = source.followed, source.table
        plan = followed.model_copy(update={"tables": []}) if followed else _plan(source, channels, steps)
        planned = PlannedTable(
            sha256=source.sha256, name=source.file_name[:1000], part=table.text.part, section=table.section
        )
        plans.setdefault(plan.model_dump_json(), plan).tables.append(planned)
    return list(plans.values())


def _plan(source: Source, channels: Channels, steps: Steps) -> Plan:
    table, options = source.table, source.options
    stated = [name for name in FileOptions.model_fields if getattr(options, name) is not None]
    stated += [f"columns.{name}.step_seconds" for name in options.columns if options.choice(name).step_seconds]
    proved: dict[str, Any] = {
        "encoding": table.text.encoding,
        "date_order": table.date_order,
        "timezone": source.zone_name,
    }
    proved["timestamp_marks"] = source.marks(table.times) if table.times else None
    columns: dict[str, ColumnPlan | None] = {
        name: None for name in options.columns if options.ignores(name) and name not in CLOCK_CHANNELS
    }
    columns |= {name: found for name in source.columns if (found := _column(source, name, channels, steps))}
    doubts = {name: error for name, error in channels.items() if isinstance(error, RequestError)}
    return Plan.model_construct(
        **(options.model_dump(include=set(FileOptions.model_fields)) | proved),
        tables=[],
        layout=table.form,
        separator=table.layout.separator,
        header_row=table.layout.header_row,
        where=options.where,
        columns=columns,
        clock={name: choice for name in CLOCK_CHANNELS if (choice := options.columns.get(name))},
        unsettled={name: error.faults[0].message[:4000] for name, error in doubts.items()},
        stated=stated,
    )


def _column(source: Source, name: str, channels: Channels, steps: Steps) -> ColumnPlan | None:
    found, choice, channel = source.columns[name], source.choices.found[name], channels.get(name)
    if not (isinstance(found, tuple) and isinstance(choice, Choice) and isinstance(channel, Channel)):
        return None
    (column, observed), stated, own = found, source.options.choice(name), steps.get((name, source), set())
    heading, detected = column.heading, observed.quality if source.table.layout.headers else None
    place: dict[str, Any] = {"header": heading.header[:200], "index": heading.index}
    if heading.is_tag:
        place = {"tag": heading.header} | ({"header": stated.header, "index": stated.index} if stated.tag else {})
    return ColumnPlan.model_construct(
        **place,
        title=heading.title,
        basis=choice.basis,
        unit=column.stated_unit,
        unit_from=column.unit_from,
        kind=channel.kind,
        step_seconds=min(own) if len(own) == 1 else None,
        hold_seconds=stated.hold_seconds,
        quality=stated.quality if stated.quality is not None else detected,
        true_when=stated.true_when,
        decimal=column.decimal,
    )
