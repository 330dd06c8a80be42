"""Uses a grammar: analyzes words, seen or new, and spells the forms of stems."""
