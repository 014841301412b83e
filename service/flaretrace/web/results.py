"""The page of a result, stored or not."""

import json
import shlex
from typing import Any

from fastapi import Request, Response

from flaretrace.engine.answer.shapes import Finding
from flaretrace.exports.report.answer import details_of
from flaretrace.exports.report.assumptions import ON_TONNES
from flaretrace.exports.report.sights import Sights
from flaretrace.exports.report.view import ResultView
from flaretrace.exports.subject import Subject
from flaretrace.projects.definitions import ProjectRecord
from flaretrace.web.own_units import OwnUnits
from flaretrace.web.pages import page

_MOST_DATASETS = 200
"""In a request that the page spells out."""


def result_page(
    request: Request,
    subject: Subject,
    project: ProjectRecord | None = None,
    sent: dict[str, Any] | None = None,
    findings: list[Finding] | None = None,
    sights: Sights | None = None,
    **values: Any,
) -> Response:
    """For a period that is not stored yet: what was `sent` for it, and its `findings` with those that the store adds."""
    view, body = ResultView(subject, sights=sights), dict[str, Any]()
    if subject.stored:
        body = subject.stored["request"] | {"digest": subject.request.digest}
    else:
        body = subject.request.model_dump(mode="json", exclude_unset=True)
    if findings is not None:
        view.result["findings"] = findings
    route = "evaluations"
    if subject.stored and project and len(subject.request.datasets) > _MOST_DATASETS:
        route, body = f"calculations/{subject.stored['id']}/replay", {}
    lines = [f"curl {shlex.quote(f'{request.base_url}v1/{route}')}", "-H 'Content-Type: application/json'"]
    if request.state.caller.key_id:
        lines.append('-H "Authorization: Bearer $FLARETRACE_KEY"')
    lines.append(f"-d {shlex.quote(json.dumps(body, indent=2))}")
    base = f"/calculations/{subject.stored['id']}" if subject.stored else None
    shown: dict[str, Any] = {
        "view": view,
        "project": project,
        "sent": sent,
        "base": base,
        "stored": subject.stored,
        "notes": [],
        "details": details_of(subject.program, view.result) if view.result["credits"] is None else [],
        "units": OwnUnits.of(subject.program, body, view.result["devices"]),
        "on_tonnes": ON_TONNES,
        "curl": " \\\n  ".join(lines),
    }
    return page(request, "result.html", body=json.dumps(body), **shown | values)
