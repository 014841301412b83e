"""`flaretrace publish`, `withdraw` and `impact`, which call a running service with the key in FLARETRACE_KEY."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.console import complain, print_table

if TYPE_CHECKING:
    from flaretrace.client import Client
    from flaretrace.jobs.reading import ProjectImpact

Url = Annotated[str, typer.Option(envvar="FLARETRACE_URL", help="Of the service. Its key is in FLARETRACE_KEY.")]
_LOCAL = "http://127.0.0.1:8000"


@contextmanager
def _calling(url: str) -> Iterator["Client"]:
    import httpx

    from flaretrace.client import ApiError, Client

    try:
        with Client(url, retries=2) as client:
            yield client
    except ApiError as error:
        for message in [fault["message"] for fault in error.errors] or [str(error)]:
            complain(message)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        complain(f"No service answers at {url}: {error}")
    except (OSError, UnicodeDecodeError) as error:
        complain(f"A file cannot be read as UTF-8 text: {error}")
    else:
        return
    raise typer.Exit(1)


def publish(
    folder: Annotated[Path, typer.Argument(exists=True, file_okay=False, help="Rule files and their examples.")],
    dry_run: Annotated[bool, typer.Option(help="Only check them.")] = False,
    strict: Annotated[bool, typer.Option(help="Refuse them for a warning too.")] = False,
    url: Url = _LOCAL,
) -> None:
    """Publish a folder's rules to your tenant. A published version never changes."""
    with _calling(url) as client:
        answer = client.publish(folder, dry_run=dry_run, strict=strict)
    for warning in answer["warnings"]:
        complain(f"warning: {warning}")
    if not answer["items"]:
        typer.echo("The folder has no version that is not yet published.")
        return
    rows = [(one["ref"], one["kind"], str(one["examples"])) for one in answer["items"]]
    print_table(("Ref", "Kind", "Examples that hold"), rows, numeric=[2])
    typer.echo("Published." if answer["published"] else "They can be published. Nothing was stored.")


def withdraw(
    ref: str, restore: Annotated[bool, typer.Option(help="Open it to new use again.")] = False, url: Url = _LOCAL
) -> None:
    """Close a published version to new use. Its projects and stored calculations go on."""
    with _calling(url) as client:
        client.withdraw(ref, not restore)
    typer.echo("Restored." if restore else "Withdrawn.")


def impact(
    before: Annotated[str, typer.Argument(metavar="FROM", help="The ref that the closed periods are under.")],
    after: Annotated[str, typer.Argument(metavar="TO", help="The ref to run them under.")],
    programme: Annotated[
        str | None, typer.Option(help="Move them to this one too. Default: each keeps its own.")
    ] = None,
    url: Url = _LOCAL,
) -> None:
    """Show which projects another version would move, and by how much. No calculation is stored."""
    under = {"methodology": after, "programme": programme} if programme else {"methodology": after}
    with _calling(url) as client:
        job = client.submit_job({"select": {"methodology": before}, "under": under, "carry_over": True})
        job = client.wait_for_job(job["id"], every=0.3)
        failed = list(client.job_items(job["id"], status="failed"))
    headers = "Project", "Periods", "Credits before", "After", "Difference (tCO2e)", "Programme", "New warnings"
    print_table(headers, map(_row, job["projects"]), numeric=range(1, 5))
    for item in failed:
        complain(f"{item['calculation']}: {' '.join(error['message'] for error in item['errors'])}")
    if failed:
        raise typer.Exit(1)


def _row(one: "ProjectImpact") -> list[str]:
    row = [one["name"] or "In no project", f"{one['calculations']} of {one['calculations'] + one['failed']}"]
    if one["calculations"]:
        programmes = dict.fromkeys((", ".join(one["programmes_before"]), ", ".join(one["programmes"])))
        row += [f"{one['credits_before']:,}", f"{one['credits']:,}", f"{one['difference']:+,.3f}"]
        row += [" to ".join(programmes), " ".join(one["warnings"])]
    return row
