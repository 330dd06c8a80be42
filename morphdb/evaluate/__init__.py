"""Scores analyses against a gold file. `gold` reads the file, `evaluation` is where to start, and each kind of gold
has its measures in a module of its own: `boundaries`, `clusters` and `labels`.
"""
