"""Best-match F1 of paradigms, as in the SIGMORPHON 2021 task on paradigm clustering."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import SequenceMatcher

from morphdb.evaluate.findings import Findings, Mistake, grouped, precision_recall_f


def score_paradigms(gold: Sequence[Collection[str]], predicted: Iterable[Collection[str]]) -> Findings:
    """Only gold words count. Paradigms are paired one to one so that the pairs share as many words as they can."""
    homes: dict[str, list[int]] = defaultdict(list)  # a form may belong to several gold paradigms
    for row, paradigm in enumerate(gold):
        for word in paradigm:
            homes[word].append(row)
    ours = [known for paradigm in predicted if (known := {word for word in paradigm if word in homes})]
    shared = Counter((row, column) for column, paradigm in enumerate(ours) for word in paradigm for row in homes[word])
    partners = _best_matching(shared, len(gold), len(ours))
    right = sum(shared[pair] for pair in partners.items())
    mistakes = (
        mistake
        for row, paradigm in enumerate(gold)
        for mistake in _mistakes(set(paradigm), ours[partners[row]] if row in partners else set())
    )
    return Findings(precision_recall_f(right, sum(map(len, ours)), sum(map(len, gold))), grouped(mistakes))


def _best_matching(shared: Counter[tuple[int, int]], rows: int, columns: int) -> dict[int, int]:
    """The matrix stays sparse, for a gold file may hold 100,000 paradigms. A spare column lets a row go unmatched."""
    import numpy as np
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    pairs = sorted([*shared, *((row, columns + row) for row in range(rows))])
    weights = [shared[pair] + 1 for pair in pairs]
    graph = csr_array((weights, np.array(pairs, dtype=np.int32).T), shape=(rows, columns + rows))
    matched = zip(*min_weight_full_bipartite_matching(graph, maximize=True), strict=True)
    return {int(row): int(column) for row, column in matched if column < columns}


def _mistakes(theirs: set[str], ours: set[str]) -> Iterator[Mistake]:
    for word in theirs - ours:
        if others := (theirs & ours) or theirs - {word}:
            yield _mistake("left out", word, others)
    for word in ours - theirs:
        yield _mistake("intruder", word, theirs & ours)


def _mistake(error: str, word: str, others: set[str]) -> Mistake:
    """Name the error by what sets the word apart from the form most like it: `-ing`, `un-`, or `-y/-ies`."""
    matches = {other: SequenceMatcher(None, word, other, autojunk=False).find_longest_match() for other in others}
    other = min(others, key=lambda other: (len(other) - 2 * matches[other].size, other))
    ours, theirs, size = matches[other]
    edges = {_edges(word, ours, size), _edges(other, theirs, size)} - {""}
    affix = "/".join(sorted(edges, key=lambda edge: (len(edge), edge))) if size > 1 else "irregular"
    return Mistake(error, affix, f"{word} ({other})")


def _edges(word: str, start: int, size: int) -> str:
    before, after = word[:start], word[start + size :]
    return f"{before}-{after}" if before or after else ""
