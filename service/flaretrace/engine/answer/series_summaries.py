"""A series in brief, for the trace."""

import math
from typing import Any

import numpy as np

from flaretrace.engine.answer.findings import source_of
from flaretrace.engine.answer.shapes import CaseSummary, SeriesSummary
from flaretrace.engine.graph.nodes import Node
from flaretrace.engine.intake.timeline import Timeline
from flaretrace.rules.program import condition_text


def summarise(node: Node, timeline: Timeline) -> SeriesSummary:
    step, values = node.term.time or "", node.value
    count, weights = timeline.count(True, step), timeline.weights(step)
    if type(values) is not np.ndarray:
        missing, low, high, mean = 0, float(values), float(values), float(values)
    elif values.dtype == bool:
        mean = timeline.count(values, step) / count
        missing, low, high = 0, float(mean == 1), float(mean > 0)
    elif weights is not None:
        missing, (low, high) = timeline.count(np.isnan(values), step), _extremes(values)
        mean = timeline.total(values, step) / (count - missing) if missing < count else math.nan
    else:
        known = values if math.isfinite(total := float(values.sum())) else values[~np.isnan(values)]
        missing, (low, high) = count - len(known), _extremes(known)
        mean = (total if known is values else float(known.sum())) / len(known) if len(known) else math.nan
    summary = SeriesSummary(
        step=step, count=count, missing=missing, lowest=_plain(low), highest=_plain(high), mean=_plain(mean)
    )
    if len(node.parts) > 1:
        summary["cases"] = case_summaries(node, timeline)
    return summary


def case_summaries(node: Node, timeline: Timeline) -> list[CaseSummary]:
    summaries = []
    for part in node.parts:
        rule, written = part.rule, part.rule.formula or part.rule.test
        whole = part.mask is True or type(node.value) is not np.ndarray
        low, high = _extremes(np.atleast_1d(node.value) if whole else node.value[part.mask])
        summaries.append(
            CaseSummary(
                rule=rule.id,
                condition=condition_text(part.cases),
                expression=written.text if written else None,
                reason=rule.note,
                source=source_of(rule.citation),
                hours=timeline.duration(part.mask, node.term.time or ""),
                lowest=_plain(low),
                highest=_plain(high),
            )
        )
    return summaries


def _extremes(values: Any) -> tuple[float, float]:
    return (float(np.fmin.reduce(values)), float(np.fmax.reduce(values))) if len(values) else (math.nan, math.nan)


def _plain(value: float) -> float | None:
    return value if math.isfinite(value) else None
