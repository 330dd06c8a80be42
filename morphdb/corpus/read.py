"""Reads sources into one corpus of word counts."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from morphdb.corpus.samples import sample_path
from morphdb.corpus.spelling import Orthography
from morphdb.corpus.streams import open_text
from morphdb.corpus.tokens import word_pattern
from morphdb.errors import MorphdbError


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    input_format: str | None = None
    word_column: str | None = None
    count_column: str | None = None
    min_count: int = 1
    orthography: Orthography = Orthography()
    scheduler: str | None = None


@dataclass(frozen=True)
class SourceReport:
    name: str
    format: str
    encoding: str
    words: int
    tokens: int
    skipped: int = 0
    notices: tuple[str, ...] = ()
    samples: tuple[str, ...] = ()

    def describe(self) -> str:
        return f"{self.name}: {self.format}, {self.words:,} words, {self.tokens:,} tokens"


@dataclass(frozen=True)
class Corpus:
    counts: dict[str, int]
    orthography: Orthography
    reports: list[SourceReport]


DEFAULTS = ReadOptions()


def read_corpus(sources: Iterable[str | Path], options: ReadOptions = DEFAULTS) -> Corpus:
    counts: Counter[str] = Counter()
    reports = []
    for source in map(str, sources):
        with open_text(sample_path(source[7:]) if source.startswith("sample:") else source, options.encoding) as file:
            text = file.read()
        rows = [line.split() for line in text.splitlines() if line.strip()]
        if all(len(row) == 2 and row[0].isdecimal() for row in rows):
            part = corpus_from_counts({word: int(count) for count, word in rows}, options)
        else:
            part = corpus_from_text(text, options)
        counts.update(part.counts)
        reports += part.reports
    return Corpus(corpus_from_counts(counts, options).counts, options.orthography, reports)


def corpus_from_text(text: str, options: ReadOptions = DEFAULTS) -> Corpus:
    return corpus_from_counts(Counter(word_pattern(options.orthography).findall(text)), options)


def corpus_from_counts(mapping: Mapping[str, int], options: ReadOptions = DEFAULTS) -> Corpus:
    counts: Counter[str] = Counter()
    for word, count in mapping.items():
        counts[options.orthography.normalize(word)] += count
    kept = {w: n for w, n in sorted(counts.items(), key=lambda item: (-item[1], item[0])) if n >= options.min_count}
    if not kept:
        raise MorphdbError("The input has no words.")
    return Corpus(kept, options.orthography, [SourceReport("input", "counts", "", len(kept), sum(kept.values()))])
