"""The Morpho Challenge measures of labelled analyses, EMMA-2 and CoMMA-B0, as morphoeval computes them."""

import io
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stderr

from morphdb.errors import MorphdbError
from morphdb.evaluate.findings import Findings, Mistake, Pieces, grouped, harmonic_mean


def score_labels(gold: Mapping[str, Sequence[Pieces]], predicted: Mapping[str, Pieces]) -> Findings:
    """The measures ask only which words share a label, so the two sides need not name their morphemes alike."""
    try:
        import morphoeval
    except ImportError:
        raise MorphdbError(
            "Scoring labelled analyses needs morphoeval: run `pip install morphoeval`, or install the evaluate extra."
        ) from None
    ours = {word: predicted.get(word) or [word] for word in sorted(gold)}
    gold_set, our_set = morphoeval.AnalysisSet(), morphoeval.AnalysisSet()
    for word, alternatives in gold.items():
        for labels in alternatives:
            gold_set.add(word, labels)
    for word, labels in ours.items():
        our_set.add(word, labels)
    scores: dict[str, float] = {}
    for name, measure in (("emma2", morphoeval.emma2), ("comma_b0", morphoeval.comma)):
        with redirect_stderr(io.StringIO()):  # it draws progress bars
            precision, recall = (100 * share for share in measure(gold_set, our_set))
        scores |= {f"{name}_precision": precision, f"{name}_recall": recall}
        scores[f"{name}_f"] = harmonic_mean(precision, recall)
    theirs = {word: alternatives[0] for word, alternatives in gold.items()}
    any_of_theirs = {word: [label for labels in gold[word] for label in labels] for word in gold}
    unmatched = {"missed": _unmatched(theirs, ours), "extra": _unmatched(ours, any_of_theirs)}
    mistakes = (
        Mistake(error, label, f"{' '.join(ours[word])} ({' '.join(theirs[word])})")
        for error, pairs in unmatched.items()
        for word, label in pairs
    )
    return Findings(scores, grouped(mistakes))


def _unmatched(source: Mapping[str, Pieces], target: Mapping[str, Pieces]) -> Iterator[tuple[str, str]]:
    """Each word and label of `source` where `target` lacks the label that most often goes with it, as in EMMA-2."""
    together: dict[str, Counter[str]] = defaultdict(Counter)
    for word, labels in source.items():
        for label in labels:
            together[label].update(sorted(set(target[word])))
    counterpart = {label: others.most_common(1)[0][0] for label, others in together.items()}
    for word, labels in source.items():
        yield from ((word, label) for label in labels if counterpart[label] not in target[word])
