"""Files to word counts. Start at `read.read_corpus`; `spelling.Orthography` says what counts as the same word."""
