"""probgen serve"""

from typing import Annotated

import typer

from probgen.cli.options import Templates


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="0.0.0.0 lets other machines in.")] = "127.0.0.1",
    no_own_numbers: Annotated[
        bool, typer.Option("--no-own-numbers", help='Switch off "solve with my own numbers", in the API too.')
    ] = False,
    rate: Annotated[int, typer.Option(min=0, help="Requests a second from one address; 0 for no limit.")] = 100,
    templates: Templates = None,
) -> None:
    """Serve the practice site and the JSON API."""
    from probgen.problems.bank import Bank
    from probgen.web.server import listen, run

    bank = Bank.open(templates)
    bank.entries()  # a missing template folder is told now, not on the first page
    with listen(host, port) as listener:
        run(bank, listener, own_numbers=not no_own_numbers, rate=rate)
