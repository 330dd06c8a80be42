"""Files of analysed words, such as gold standards and Morfessor models. Only the whole words are read."""

import re

from morphdb.corpus.document import Document
from morphdb.corpus.options import ReadOptions
from morphdb.corpus.tally import Tally, has_letter, tally_entries

_BOUNDARY = re.compile(r"\s*(?:\+|@@)\s*")
_PIECES = re.compile(r"(?:(\d{1,18})\s+)?([^\s+@]+(?:\s*(?:\+|@@)\s*[^\s+@]+)*)")
_SEPARATORS = re.compile(r"/[A-Z]{3}\b|[\s+@|/·=~-]")
_LABEL = re.compile(r"(?:^|[\s:])\+[\w(]|\)\+|\w_[A-Za-z]\b")


def recognizes(document: Document, options: ReadOptions) -> bool:
    if options.column_names:
        return False
    lines = [line.strip() for line in document.sample]
    analysed = [line for line in lines if _shows_analysis(line)]
    plain = sum(len(set(line.lower().split())) == 1 or _PIECES.fullmatch(line) is not None for line in lines)
    return len(analysed) > 0.2 * len(lines) and len(analysed) + plain >= 0.6 * len(lines)


def read(document: Document, options: ReadOptions) -> Tally:
    lines = (line.strip() for line in document.lines() if not line.startswith("#"))
    tally = tally_entries(map(_entry, filter(None, lines)), options.orthography)
    tally.notices.append("It holds segmentations. The whole words were read, and their analyses were not used.")
    return tally


def _shows_analysis(line: str) -> bool:
    """True of `walked walk ed`, `walked<TAB>WALK +(ed)`, `walk+ed` and `12 walk + ed`."""
    if _PIECES.fullmatch(line):
        return _BOUNDARY.search(line) is not None and all(map(has_letter, _BOUNDARY.split(line)))
    word, analyses = _word_and_rest(line)
    first = re.split(r", |\t", analyses)[0]
    if first.lower() != word.lower() and _SEPARATORS.sub("", first).lower() == _SEPARATORS.sub("", word).lower():
        return True
    return "\t" in line and not word.isdecimal() and ("@@" in first or _LABEL.search(first) is not None)


def _word_and_rest(line: str) -> tuple[str, str]:
    word, *rest = re.split(r"\t" if "\t" in line else r"[ ,;]", line, maxsplit=1)
    return word.strip(), "".join(rest).strip()


def _entry(line: str) -> tuple[str, int]:
    if pieces := _PIECES.fullmatch(line):
        return _BOUNDARY.sub("", pieces[2]), int(pieces[1] or 1)
    return _word_and_rest(line)[0], 1
