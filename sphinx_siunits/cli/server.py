"""The command `siunits server`, which starts the language server if pygls is installed."""

from importlib.util import find_spec
from typing import Any

import click

from .options import Failure, rule_options


@click.command("server", short_help="Run the language server, for an editor.")
@click.option("--stdio", is_flag=True, hidden=True, help="Some editors always pass this.")
@click.option("--clientProcessId", hidden=True, help="Some editors always pass this.")
@rule_options
def server_command(**options: Any) -> None:
    """Run the language server for an editor, on standard input and output."""
    if find_spec("pygls") is None:
        raise Failure('the server needs pygls: install this package with its extra, as ".[lsp]"')
    from .lsp.features import make_server

    make_server(options).start_io()
