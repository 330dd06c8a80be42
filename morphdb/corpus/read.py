"""Reads a corpus: from files, folders and named lists, from a string, or from counts.

A file passes through `archives` (unpack), `decoding` (bytes to text) and one of the `formats`, which gives a
`Tally` of forms as they are spelled. Only when all are in is the orthography settled and the forms normalized,
because one file may show how another's capitals are to be read.
"""

import heapq
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import filterfalse, islice
from numbers import Real
from pathlib import Path

from morphdb.corpus.capitals import capitalised_shares
from morphdb.corpus.chunks import gathered
from morphdb.corpus.conventions import detect_orthography
from morphdb.corpus.document import Document
from morphdb.corpus.edges import detect_letters, settle
from morphdb.corpus.formats import text as running_text
from morphdb.corpus.formats.detect import read_document
from morphdb.corpus.formats.rows import read_rows
from morphdb.corpus.limits import MAX_TOKENS, MAX_WORD_LENGTH
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.sentences import choose_sentences
from morphdb.corpus.sources import read_sources, refuse_file_options
from morphdb.corpus.spellings import detect_merges
from morphdb.corpus.tally import Tally, add_counts, tally_entries
from morphdb.corpus.wording import counted, printable, quoted
from morphdb.errors import MorphdbError
from morphdb.model.orthography import Orthography
from morphdb.model.sentences import Sentence

__all__ = [
    "Corpus",
    "ReadOptions",
    "SourceReport",
    "corpus_from_counts",
    "corpus_from_rows",
    "corpus_from_text",
    "read_corpus",
]

_DEFAULTS = ReadOptions()
_HEAD_ROWS = 500
_SAMPLES = 10
_MOST_NOTICES = 12


@dataclass(frozen=True)
class SourceReport:
    """What was read from one source, before `min_count` is applied."""

    name: str
    format: str
    encoding: str
    """Empty for a source that is not a text file."""
    words: int
    tokens: int
    skipped: int = 0
    """Lines of a list, or tokens of a text, that gave no word."""
    notices: tuple[str, ...] = ()
    samples: tuple[str, ...] = ()
    """The most frequent words, and among them some that show the encoding."""

    def describe(self) -> str:
        """One line, such as `emma.txt: text, utf-8, 7,256 words, 160,449 tokens, 3 skipped`."""
        facts = [self.format, self.encoding, counted(self.words, "word"), counted(self.tokens, "token")]
        return f"{self.name}: {', '.join(filter(None, facts))}, {self.skipped:,} skipped"


@dataclass(frozen=True)
class Corpus:
    counts: dict[str, int]
    """Normalized words, the most frequent first and then by spelling."""
    orthography: Orthography
    """The one that was asked for, with what was detected."""
    reports: list[SourceReport]
    written: Tally = field(repr=False, compare=False)
    """The sources together, before their words were normalized. Empty if none of them is running text."""
    has_sentences: bool
    """False if the options said to keep none."""

    def sentences(self) -> list[Sentence]:
        """All the sentences of a small corpus, in order, and a few for each word of a large one."""
        return list(choose_sentences(self.written.passages, self.orthography)) if self.has_sentences else []

    def capitalised(self) -> dict[str, float]:
        """How much of the time each word has a capital, for the words of which that can be told."""
        shares = capitalised_shares(self.written.counts, self.written.passages, self.orthography)
        return {word: share for word, share in shares.items() if word in self.counts}


def read_corpus(sources: Iterable[str | Path] | str | Path, options: ReadOptions = _DEFAULTS) -> Corpus:
    """Read files, folders, "-" for standard input, "wordfreq:LANGUAGE" and "sample:NAME" into one corpus."""
    names = [os.fspath(source) for source in ([sources] if isinstance(sources, str | Path) else sources)]
    if not names:
        raise MorphdbError("There is nothing to read: name a file, a folder, or - for standard input.")
    return _corpus(read_sources(names, options), options)


def corpus_from_text(text: str | Iterable[str], options: ReadOptions = _DEFAULTS) -> Corpus:
    """Count a string, or a stream of them, as running text, or in the format that the options name."""
    document = Document("the text", [text] if isinstance(text, str) else gathered(text))
    is_plain = not (options.input_format or options.column_names)
    tally = running_text.read(document, options) if is_plain else read_document(document, options)
    tally.formats = tally.formats or {"text"}
    return _corpus([(document.name, tally)], options)


def corpus_from_counts(
    counts: Mapping[str, int] | Iterable[tuple[str, int]], options: ReadOptions = _DEFAULTS
) -> Corpus:
    """Take words and their counts as the entries of a list."""
    refuse_file_options("counts", options)
    tally = tally_entries(_checked(counts.items() if isinstance(counts, Mapping) else counts), options.orthography)
    tally.formats = {"counts"}
    return _corpus([("the list", tally)], options)


def corpus_from_rows(header: list[str], rows: Iterator[list[str]], options: ReadOptions = _DEFAULTS) -> Corpus:
    """Count a table of words or of sentences."""
    tally = read_rows("the table", [header, *islice(rows, _HEAD_ROWS)], rows, options)
    tally.formats = {"table"}
    return _corpus([("the table", tally)], options)


def _checked(entries: Iterable[tuple[str, int]]) -> Iterator[tuple[str, int]]:
    for word, count in entries:
        if not isinstance(word, str) or not isinstance(count, int | Real) or count < 0 or count % 1 != 0:
            raise MorphdbError(f"{quoted(f'{word!r}: {count!r}')} is not a word and its count: give whole numbers.")
        yield word, int(count)


def _corpus(tallies: list[tuple[str, Tally]], options: ReadOptions) -> Corpus:
    orthography, notices = _settle_letters([tally for _, tally in tallies], options)
    whole = _sum([tally for _, tally in tallies])
    if not whole.counts:
        raise _no_words(tallies)
    if options.detect_orthography:
        orthography, on_capitals = detect_orthography(whole, replace(orthography, merges=tuple(whole.merges.items())))
        orthography, on_merges = detect_merges(whole.counts, orthography)
        tallies[0][1].notices[:0] = notices + on_capitals + on_merges
    counts: dict[str, int] = {}
    reports = []
    for name, tally in tallies:
        words = _normalized(tally.counts, orthography)
        reports.append(_report(name, tally, words))
        if counts:
            add_counts(counts, words)
        else:
            counts = words
    if sum(report.tokens for report in reports) > MAX_TOKENS:
        raise MorphdbError(f"The counts add up to over {MAX_TOKENS:,}: check --count-column, or scale them down.")
    written = whole if whole.running_text else Tally(passages=whole.passages)
    return Corpus(_by_frequency(counts, options.min_count), orthography, reports, written, options.sentences)


def _settle_letters(tallies: list[Tally], options: ReadOptions) -> tuple[Orthography, list[str]]:
    if not options.detects_letters:
        return options.orthography, []
    orthography, notices = detect_letters(_sum(tallies), options.orthography)
    for tally in tallies:
        settle(tally, orthography, trimmed="'" in orthography.letters.removeprefix(options.orthography.letters))
    return orthography, notices


def _sum(tallies: list[Tally]) -> Tally:
    if len(tallies) == 1:
        return tallies[0]
    whole = Tally()
    for tally in tallies:
        whole.absorb(replace(tally, counts=dict(tally.counts)))
    return whole


def _no_words(tallies: list[tuple[str, Tally]]) -> MorphdbError:
    name, tally = tallies[0]
    subject = (
        f"{name[0].upper()}{name[1:]}" if name in ("the text", "the list", "the table", "standard input") else name
    )
    if len(tallies) > 1:
        return MorphdbError(f"None of the {len(tallies)} sources has any words: give a text or a word list.")
    if tally.skipped and tally.running_text:
        return MorphdbError(
            f"{subject} has no words, only tokens with digits or of over {MAX_WORD_LENGTH} letters: "
            "check that it has spaces between words, or declare digits with --letters."
        )
    if left_out := [notice for notice in tally.notices if notice.startswith("Left out: ")]:
        return MorphdbError(f"{subject} has no file that can be read. {left_out[0]}")
    state = "has no words" if tally.formats or tally.notices else "is empty"
    return MorphdbError(f"{subject} {state}: give a text or a word list.")


def _normalized(counts: dict[str, int], orthography: Orthography) -> dict[str, int]:
    """Normalizes all the words as one string, which is several times faster than one by one."""
    spelled = "\n".join(counts)
    normal = orthography.normalize(spelled)
    if normal == spelled:
        return counts
    merged: dict[str, int] = {}
    for word, count in zip(normal.split("\n"), counts.values(), strict=True):
        merged[word] = merged.get(word, 0) + count
    merged.pop("", None)
    return merged


def _by_frequency(counts: dict[str, int], min_count: int) -> dict[str, int]:
    alike = defaultdict(list)
    for word, count in counts.items():
        alike[count].append(word)
    ordered = {
        word: count for count in sorted(alike, reverse=True) if count >= min_count for word in sorted(alike[count])
    }
    if not ordered:
        raise MorphdbError(
            f"No word occurs {min_count:,} times: lower --min-count to {max(alike, default=1):,} or less."
        )
    return ordered


def _report(name: str, tally: Tally, words: dict[str, int]) -> SourceReport:
    formats = " + ".join(sorted(tally.formats)) or "empty"
    notices = tally.notices[:_MOST_NOTICES]
    if len(tally.notices) > _MOST_NOTICES:
        notices.append(f"And {len(tally.notices) - _MOST_NOTICES:,} more notices: inspect a file to see its own.")
    return SourceReport(
        name=printable(name),
        format=f"{tally.files:,} files of {formats}" if tally.files > 1 else formats,
        encoding=" + ".join(sorted(tally.encodings)),
        words=len(words),
        tokens=sum(words.values()),
        skipped=tally.skipped,
        notices=tuple(map(printable, notices)),
        samples=_samples(words),
    )


def _samples(words: dict[str, int]) -> tuple[str, ...]:
    def commonest(candidates: dict[str, int], number: int) -> list[str]:
        least = min(heapq.nlargest(number, candidates.values()), default=0)
        frequent = sorted(word for word, count in candidates.items() if count >= least)
        return sorted(frequent, key=candidates.__getitem__, reverse=True)[:number]

    accented = commonest({word: words[word] for word in filterfalse(str.isascii, words)}, 3)
    plain = [word for word in commonest(words, _SAMPLES) if word not in accented][: _SAMPLES - len(accented)]
    return tuple(sorted(plain + accented, key=lambda word: (-words[word], word)))
