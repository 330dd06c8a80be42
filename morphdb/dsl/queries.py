"""Answers a query from one view of the database. Nothing here writes."""

from collections.abc import Callable

from morphdb.dsl import listings, lookups, studies
from morphdb.dsl.asking import Asking
from morphdb.dsl.statements import Query
from morphdb.errors import MorphdbError
from morphdb.results import Table
from morphdb.store.store import Reader

_ANSWERS: dict[str, Callable[[Asking], Table]] = {
    "sigs": listings.signatures,
    "stems": listings.stems,
    "words": listings.words,
    "suffixes": listings.suffixes,
    "prefixes": listings.prefixes,
    "compounds": listings.compounds,
    "rules": listings.rules,
    "transforms": listings.transforms,
    "doubts": listings.doubts,
    "edits": listings.edits,
    "sig": lookups.signature,
    "stem": lookups.stem,
    "word": lookups.word,
    "affix": lookups.affix,
    "rule": lookups.rule,
    "analyze": lookups.analyze,
    "generate": lookups.generate,
    "predict": lookups.predict,
    "why": lookups.why,
    "class": studies.lattice_class,
    "draw": studies.draw,
    "classes": studies.classes,
    "related": studies.related,
    "paradigms": studies.paradigms,
}


def answer(query: Query, reader: Reader) -> Table:
    if query.selection.affixes and query.name not in ("sigs", "stems", "classes", "paradigms"):
        raise MorphdbError("`with` chooses by signature, so it goes with sigs, stems, classes and paradigms only.")
    return _ANSWERS[query.name](Asking(query, reader))
