"""A job as CSV."""

import csv
import io
from typing import IO, Any, cast

from flaretrace.jobs.reading import all_items, get_job
from flaretrace.jobs.requests import is_rerun
from flaretrace.store.workspace import Workspace
from flaretrace.wire import spreadsheet_text


def write_csv(workspace: Workspace, identifier: str, output: IO[bytes]) -> None:
    """A row for each item, and once none is pending a row of totals for each mode."""
    job, ledger = get_job(workspace, identifier), workspace.vocabulary().spec.ledger
    rerun, corrections = is_rerun(job["definition"]), bool(job["definition"].get("corrections"))
    lines = list(ledger.lines) if ledger and rerun and not corrections else []
    figures = ["emission_reductions", "credits"]
    if rerun:
        figures += ["emission_reductions_before", "credits_before"]
    if corrections:
        figures += ["changes", "difference"]
    names = {one["project"]: one["name"] for one in job.get("projects", ())}
    last = ["warnings", "errors", "project", "project_name"] if rerun else ["warnings", "errors"]
    columns = ["number", "status", "reference", "calculation", "methodology", "programme", "mode", *figures]
    text = io.TextIOWrapper(output, "utf-8-sig", newline="")
    writer = csv.DictWriter(text, [*columns, *(f"bridge_{line}" for line in lines), *last], extrasaction="ignore")
    writer.writeheader()

    def write(row: dict[str, Any]) -> None:
        row |= {f"bridge_{line}": tonnes for line, tonnes in row.get("steps", {}).items()}
        writer.writerow({name: _inert(value) for name, value in row.items()})

    for item in all_items(workspace, identifier):
        result, before = cast(dict[str, Any], item.get("result", {})), cast(dict[str, Any], item.get("before", {}))
        warnings = dict.fromkeys(f["code"] for f in result.get("findings", ()) if f["severity"] != "info")
        errors = " ".join(f"{error['pointer']}: {error['message']}".lstrip(": ") for error in item.get("errors", ()))
        write(
            {
                **item,
                **result,
                **{f"{k}_before": v for k, v in before.items()},
                "warnings": " ".join(warnings),
                "errors": errors,
                "project_name": names.get(item.get("project")),
            }
        )
    for total in job["totals"] or ():
        write({**total, "status": "total"})
    text.detach()


def _inert(value: Any) -> Any:
    return spreadsheet_text(value) if isinstance(value, str) else value
