"""Writes a grammar for other tools. One file a format, and one line for it in `formats.py`."""
