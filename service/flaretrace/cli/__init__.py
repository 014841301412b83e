"""The `flaretrace` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import typer

from flaretrace.cli import audit, catalogue, check, evaluate, export, keys, schemas, serve, verify

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.callback()(catalogue.options)
app.command()(serve.serve)
app.command()(serve.worker)
app.command()(catalogue.methodologies)
app.command()(evaluate.evaluate)
app.command()(export.export)
app.command()(audit.diff)
app.command()(audit.compare)
app.command()(audit.rulings)
app.command()(audit.sensitivity)
app.command()(audit.claim)
app.command()(check.check)
app.command()(verify.verify)
app.add_typer(keys.app, name="keys")
app.command()(keys.migrate)
app.command()(schemas.openapi)
app.command()(schemas.schema)
app.command()(schemas.reference)
