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
        tried = [(example, try_example(catalogue, example)) for example in examples_of(catalogue)]
    if not any(chosen(file.name) for file in (*catalogue.files.values(), *catalogue.example_files)):
        complain(f"{folder}: no rule files here")
        raise typer.Exit(1)

    own = [(example, outcome) for example, outcome in tried if chosen(example.file.name)]
    for example, outcome in own:
        for failure in outcome.failures:
            line = example.file.line(("examples", example.index))
            complain(f"{example.file.name}:{line}: {example.spec.name}: {failure}")
    programs = (program for ref, program in catalogue.programs.items() if chosen(catalogue.files[ref].name))
    gaps = unreached(programs, {rule for _, outcome in tried for rule in outcome.reached})
    for ref, missed in gaps.items():
        count = sum(example.ref == ref for example, _ in own)
        typer.echo(f"{ref}: {count} examples" + (f"; none reaches {', '.join(missed)}" if missed else ""))
        if held := catalogue.programs[ref].held_back:
            complain(f"{ref} builds on the rules of release {held[0]}, without the corrections since: {held[1]}")
    for warning in dict.fromkeys(str(w) for p in catalogue.programs.values() for w in p.warnings if chosen(w.file)):
        complain(f"warning: {warning}")
    failed = sum(bool(outcome.failures) for _, outcome in own)
    typer.echo(f"{len(own) - failed} examples hold, {failed} do not")
    raise typer.Exit(int(failed > 0 or (coverage and any(gaps.values()))))
