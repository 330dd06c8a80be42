"""`python -m morphdb`."""

from morphdb.cli.main import run

run()
