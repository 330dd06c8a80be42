"""Running text in, running text out.

`words.py` segments or stems one word as the text spells it, `rewriting.py` does so for a stream of text,
`files.py` for files, and `cluster.py` on a Dask cluster. `separator.py` makes segmenting reversible.
"""
