"""`flaretrace check`."""

from pathlib import Path
from typing import Annotated

import typer

from flaretrace.cli.console import complain, plain_errors


def check(
    folder: Annotated[
        Path | None, typer.Argument(help="Rule files to check. Default: all that the service loads.")
    ] = None,
    coverage: Annotated[bool, typer.Option(help="Fail if an equation or case is reached by no example.")] = False,
    strict: Annotated[bool, typer.Option(help="Fail on a warning too.")] = False,
) -> None:
    """Load rule files and run the worked examples beside them."""
    from flaretrace.engine.rulebook.coverage import unreached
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
    for example, outcome in (found for found in own if found[1].failures or found[1].warnings):
        place = f"{example.file.name}:{example.file.line(('examples', example.index))}: {example.spec.name}"
        warnings += [f"{place}: {warning}" for warning in outcome.warnings]
        for failure in outcome.failures:
            complain(f"{place}: {failure}")
    programs = [program for ref, program in catalogue.programs.items() if chosen(catalogue.files[ref].name)]
    reached = {rule for _, outcome in own for rule in outcome.reached}
    if any(unreached(programs, reached).values()):  # a case that it shares with a shipped version may be reached there
        others = (example for example in examples if not chosen(example.file.name))
        reached |= {rule for example in others for rule in try_example(catalogue, example).reached}
    gaps = unreached(programs, reached)
    for ref, missed in gaps.items():
        count = sum(example.ref == ref for example, _ in own)
        typer.echo(f"{ref}: {count} examples" + (f"; none reaches {', '.join(missed)}" if missed else ""))
        if held := catalogue.programs[ref].held_back:
            warnings.append(f"{ref} builds on the rules of release {held[0]}, without the corrections since: {held[1]}")
    warnings += [str(w) for program in catalogue.programs.values() for w in program.warnings if chosen(w.file)]
    for warning in dict.fromkeys(warnings):
        complain(f"warning: {warning}")
    failed = sum(bool(outcome.failures) for _, outcome in own)
    typer.echo(f"{len(own) - failed} examples hold, {failed} do not")
    if failed or (coverage and any(gaps.values())) or (strict and warnings):
        raise typer.Exit(1)
