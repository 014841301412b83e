"""The `flaretrace` command. Each command imports what it needs when it runs, so that `--help` is quick."""

import atexit
import gc

import typer

from flaretrace.cli import (
    audit,
    catalogue,
    check,
    evaluate,
    export,
    keys,
    publish,
    schemas,
    serve,
    show,
    upkeep,
    verify,
)
from flaretrace.cli.console import write_any_text

write_any_text()
gc.set_threshold(50_000, 20)  # loading rules and working out a graph make many objects, and hardly any garbage
atexit.register(gc.freeze)  # nor need they be walked once more at the end
app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.callback()(catalogue.options)
app.command()(serve.serve)
app.command()(serve.worker)
app.command()(catalogue.methodologies)
app.command()(show.show)
app.command()(evaluate.evaluate)
app.command()(export.export)
app.command()(audit.diff)
app.command()(audit.compare)
app.command()(audit.rulings)
app.command()(audit.sensitivity)
app.command()(audit.claim)
app.command()(check.check)
app.command()(publish.publish)
app.command()(publish.withdraw)
app.command()(publish.impact)
app.command()(verify.verify)
app.add_typer(keys.app, name="keys")
app.command()(keys.migrate)
app.command()(upkeep.check_store)
app.command()(upkeep.prune)
app.command()(upkeep.signing_key)
app.command()(schemas.openapi)
app.command()(schemas.schema)
app.command()(schemas.reference)
