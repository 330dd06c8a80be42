"""`morphdb serve`: local pages on which to explore and correct a grammar. Start at `app.py`."""
