"""siunits server"""

from importlib.util import find_spec
from typing import Any

import click

from .options import Failure, rule_options


@click.command("server", short_help="Run the language server, for an editor.")
@click.option("--stdio", is_flag=True, hidden=True, help="Some editors always pass this.")
@rule_options
def server_command(**options: Any) -> None:
    """Speak the Language Server Protocol on standard input and output."""
    if find_spec("pygls") is None:
        raise Failure('the server needs pygls: install this package with its extra, as ".[lsp]"')
    from .language_server import server_for

    server_for(options).start_io()
