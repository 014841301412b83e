"""The page of a result, stored or not."""

import json
import secrets
import shlex

from fastapi import Request, Response

from flaretrace.exports.report.view import ResultView
from flaretrace.exports.subject import Subject
from flaretrace.web.pages import page


def result_page(request: Request, subject: Subject) -> Response:
    view, body = ResultView(subject), subject.request.model_dump(mode="json", exclude_unset=True)
    if subject.stored:
        body = subject.stored["request"] | {"digest": body["digest"]}
    lines = [f"curl {shlex.quote(f'{request.base_url}v1/evaluations')}", "-H 'Content-Type: application/json'"]
    lines += ['-H "Authorization: Bearer $FLARETRACE_KEY"'] * bool(request.state.caller.key_id)
    lines.append(f"-d {shlex.quote(json.dumps(body, indent=2))}")
    return page(
        request, "result.html", view=view, body=json.dumps(body), curl=" \\\n  ".join(lines), once=secrets.token_hex(16)
    )
