"""The command that opens a grammar in the browser."""

from collections.abc import Callable
from typing import Annotated

import typer

from morphdb.cli.common import Db, opened
from morphdb.cli.output import notice


def serve(
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="The port; else 8421, or any that is free.")
    ] = None,
    open_: Annotated[bool, typer.Option("--open", help="Open the page in your browser.")] = False,
    read_only: Annotated[bool, typer.Option("--read-only", help="Preview edits, but apply none.")] = False,
    db: Db = None,
) -> None:
    """Explore and correct the grammar in a browser. Only this machine can connect, and no network is needed.

    \b
    Example:
      morphdb serve --open
    """
    import webbrowser
    from threading import Thread

    from morphdb.web.server import address, listen

    with opened(db) as morphology:
        server = listen(morphology, port, read_only)
        print(address(server), flush=True)
        notice(f"Serving {morphology.path} at that address. Press Ctrl-C to stop.")
        if open_:  # a text-mode browser does not return until it is closed
            Thread(target=webbrowser.open, args=[address(server)], daemon=True).start()
        server.serve_forever()


COMMANDS: list[Callable[..., None]] = [serve]
