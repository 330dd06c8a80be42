"""Limits on input. Each is far above real use, and keeps a hostile or mistaken file from filling memory."""

MAX_WORD_LENGTH = 200
"""Characters. A longer token is skipped and counted."""

MAX_LINE_LENGTH = 1_000_000
"""Characters in a line of a list or table. Lines of running text have no limit."""

MAX_TOKENS = 2**63 - 1
"""The sum of all counts, which has to fit an SQLite integer."""

FREE_EXPANSION = 64 * 2**20
MAX_EXPANSION_RATIO = 200
"""An archive may expand to FREE_EXPANSION bytes plus this many times its own size. Text expands 3 to 10 times."""

MAX_ARCHIVE_DEPTH = 4
"""Layers of packing: a .tar.gz inside a .zip is three."""
