"""The Python API. The command line calls it, and `morphdb/__init__.py` exports it."""
