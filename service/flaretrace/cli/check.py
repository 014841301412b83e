"""`flaretrace check`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from flaretrace.cli.console import complain, plain_errors

if TYPE_CHECKING:
    from flaretrace.engine.rulebook.examples import Example, Outcome
    from flaretrace.rules.catalogue import Catalogue
    from flaretrace.rules.program import Program


def check(
    folder: Annotated[
        Path | None, typer.Argument(help="Rule files to check. Default: all that the service loads.")
    ] = None,
    coverage: Annotated[bool, typer.Option(help="Fail if an equation or case is reached by no example.")] = False,
    strict: Annotated[bool, typer.Option(help="Fail on a warning too, such as a probe's.")] = False,
) -> None:
    """Load rule files, run the worked examples beside them, and probe each version."""
    from flaretrace.engine.rulebook.examples import examples_of, try_example
    from flaretrace.rules.catalogue import load_catalogue
    from flaretrace.settings import Settings

    def chosen(name: str) -> bool:
        return folder is None or Path(name).is_relative_to(folder.resolve())

    with plain_errors():
        catalogue = load_catalogue([*Settings().rule_folders, *([folder] if folder else [])])
        examples = list(examples_of(catalogue))
        own = [(example, try_example(catalogue, example)) for example in examples if chosen(example.file.name)]
    if not any(chosen(file.name) for file in (*catalogue.files.values(), *catalogue.example_files)):
        complain(f"{folder}: no rule files here")
        raise typer.Exit(1)

    warnings = []
    for example, outcome in own:
        warnings += [f"{example.place}: {warning}" for warning in outcome.warnings]
        for failure in outcome.failures:
            complain(f"{example.place}: {failure}")
    programs = [program for ref, program in catalogue.programs.items() if chosen(catalogue.files[ref].name)]
    gaps = _unreached(catalogue, programs, own, [example for example in examples if not chosen(example.file.name)])
    for program in programs:
        count, missed = sum(example.ref == program.ref for example, _ in own), gaps[program.ref]
        typer.echo(f"{program.ref}: {count} examples" + (f"; none reaches {', '.join(missed)}" if missed else ""))
        warnings += _warnings_of(catalogue, program, examples)
    warnings += [str(w) for program in catalogue.programs.values() for w in program.warnings if chosen(w.file)]
    for warning in dict.fromkeys(warnings):
        complain(f"warning: {warning}")
    failed = sum(bool(outcome.failures) for _, outcome in own)
    typer.echo(f"{len(own) - failed} examples hold, {failed} do not")
    if failed or (coverage and any(gaps.values())) or (strict and warnings):
        raise typer.Exit(1)


def _unreached(
    catalogue: "Catalogue", programs: list["Program"], own: list[tuple["Example", "Outcome"]], others: list["Example"]
) -> dict[str, list[str]]:
    from flaretrace.engine.rulebook.coverage import sharing, unreached
    from flaretrace.engine.rulebook.examples import try_example

    reached = {rule for _, outcome in own for rule in outcome.reached}
    refs = sharing(programs, reached, catalogue.programs.values())
    reached |= {rule for example in others if example.ref in refs for rule in try_example(catalogue, example).reached}
    return unreached(programs, reached)


def _warnings_of(catalogue: "Catalogue", program: "Program", examples: list["Example"]) -> Iterator[str]:
    from flaretrace.engine.rulebook.probes import probe

    if program.held_back:
        release, reason = program.held_back
        yield f"{program.ref} builds on the rules of release {release}, without the corrections since: {reason}"
    by_name = {example.spec.name: example for example in examples if example.ref == program.ref}
    for warning in probe(catalogue, program.ref):
        yield f"{by_name[warning.example].place}: probe {warning.probe}: {warning.message}"
