"""The command line: typer commands and rich rendering. The logic is in the API."""
