"""Rewrites the words of a text and leaves all else as it is, in memory that does not grow with the text.

Splitting at spaces is many times faster than matching words. So the text is split into pieces between spaces,
punctuation and all, and only a piece that has not been met lately is searched for words.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from morphdb.corpus.limits import MAX_WORD_LENGTH
from morphdb.corpus.tokens import last_gap_pattern, word_pattern
from morphdb.engine.analyzer import Analyzer
from morphdb.model.analysis import Analysis, Tree, tree_of
from morphdb.pipeline.separator import Separator
from morphdb.pipeline.words import in_case_of, places

MOST_REMEMBERED = 200_000  # pieces, and as many words
_LONGEST_REMEMBERED = 60
_LONGEST_UNBROKEN = 2**16  # a longer run with no gap in it is not held back


class Segmenting(NamedTuple):
    separator: str = "+"
    escape: bool = True  # double the text's own separators, so that the cuts can be taken out again
    guess: bool = True  # also cut a new word that has no known stem


class Stemming(NamedTuple):
    lemma: bool = False  # keep the derivational affixes
    guess: bool = True


class _Memo(dict[str, str]):
    """A function's recent results. Threads may share it: at worst, two of them work out the same value."""

    def __init__(self, function: Callable[[str], str]) -> None:
        self._function = function

    def __missing__(self, key: str) -> str:
        value = self._function(key)
        if len(key) <= _LONGEST_REMEMBERED:
            if len(self) >= MOST_REMEMBERED:
                self.clear()
            self[key] = key if value == key else value
        return value


class Rewriter:
    def __init__(self, analyzer: Analyzer, job: Segmenting | Stemming) -> None:
        self._analyzer, self._orthography, self._guess = analyzer, analyzer.orthography, job.guess
        if isinstance(job, Segmenting):
            words = _Memo(partial(self._segmented, Separator(job.separator)))
            self._doubled = job.separator if job.escape else ""
        else:
            words = _Memo(partial(self._stemmed, job.lemma))
            self._doubled = ""
        pattern = word_pattern(self._orthography)
        self._pieces = _Memo(
            lambda piece: words[piece] if piece.isalpha() else pattern.sub(lambda word: words[word[0]], piece)
        )

    def rewrite(self, text: str) -> str:
        if self._doubled:
            return (self._doubled * 2).join(map(self._words_of, text.split(self._doubled)))
        return self._words_of(text)

    def stream(self, blocks: Iterable[str]) -> Iterator[str]:
        """As `rewrite`, for a text that comes in blocks cut anywhere. A whole line is never held back."""
        rest = ""
        for block in blocks:
            text = rest + block
            end = self._settled(text)
            yield self.rewrite(text[:end])
            rest = text[end:]
        yield self.rewrite(rest)

    def _settled(self, text: str) -> int:
        """How much of a text can be rewritten now, because it ends neither in a word nor in a separator."""
        line = text[text.rfind("\n") + 1 :]
        tail = line.split(self._doubled)[-1] if self._doubled else line
        gap = last_gap_pattern(self._orthography).search(tail, 0, max(len(tail) - len(self._doubled), 0))
        held = len(tail) - (gap.end() if gap else 0)
        if held > _LONGEST_UNBROKEN + len(self._doubled):
            held = 2 * MAX_WORD_LENGTH + len(self._doubled)  # still too long to be taken for a word
        return len(text) - held

    def _words_of(self, text: str) -> str:
        rewritten = self._pieces.__getitem__
        return "\n".join([" ".join(map(rewritten, line.split(" "))) for line in text.split("\n")])

    def _segmented(self, separator: Separator, written: str) -> str:
        form = self._orthography.normalize(written)
        return separator.insert(written, places(written, form, self._tree(form).cuts(), self._orthography))

    def _tree(self, form: str) -> Tree:
        if form in self._analyzer.grammar:
            return tree_of(self._analyzer.grammar, form)
        if 0 < len(form) <= MAX_WORD_LENGTH:
            analysis = self._analyzer.analyze(form)
            if analysis.word == form and (self._guess or analysis.status != "guess"):
                return analysis.tree
        return Tree(form)

    def _stemmed(self, lemma: bool, written: str) -> str:
        form = self._orthography.normalize(written)
        analysis = Analysis.of(self._tree(form), self._analyzer.grammar)
        return in_case_of(written, form, analysis.lemma if lemma else analysis.stem, self._orthography)
