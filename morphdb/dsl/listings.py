"""The queries that list one kind of thing: sigs, stems, words, suffixes, rules, and so on."""

from dataclasses import replace

from morphdb.dsl.asking import Asking
from morphdb.dsl.quoting import write_rule
from morphdb.model.analysis import tree_of
from morphdb.model.properties import about
from morphdb.model.values import PREFIX, SUFFIX, Affix, Kind, Transform
from morphdb.results import Table
from morphdb.store import queries

DOUBTS_SHOWN = 20


def signatures(asking: Asking) -> Table:
    listing = queries.signatures(asking.selection.affixes)
    return asking.stored(listing, examples=lambda name, kind, *_: queries.some_stems(asking.reader, name, kind))


def stems(asking: Asking) -> Table:
    return asking.stored(queries.stems(asking.selection.affixes))


def words(asking: Asking) -> Table:
    return asking.stored(
        queries.WORDS, analysis=asking.labels, segments=lambda word, _: tree_of(asking.grammar, word).segments
    )


def compounds(asking: Asking) -> Table:
    return asking.stored(queries.COMPOUNDS)


def doubts(asking: Asking) -> Table:
    """The words whose last derivation the learner was least sure of."""
    asking.limit_by_default(DOUBTS_SHOWN)
    table = asking.stored(queries.DOUBTS, analysis=asking.labels)
    if table.rows or asking.selection.conditions:
        return table
    return replace(table, notes=["Every analysis has confidence 1: not every learner measures it."])


def suffixes(asking: Asking) -> Table:
    return _affixes(asking, SUFFIX)


def prefixes(asking: Asking) -> Table:
    return _affixes(asking, PREFIX)


def _affixes(asking: Asking, kind: Kind) -> Table:
    names, in_signatures = asking.names, queries.signature_counts(asking.reader)
    rows = [
        (affix.text, names.uses(affix), in_signatures.get(affix, 0), role(asking, affix), rules_of(asking, affix))
        for affix in sorted(names.transforms, key=lambda affix: (-names.uses(affix), affix))
        if affix.kind == kind
    ]
    columns = {kind: str, "uses": int, "signatures": int, "role": str, "rules": str}
    return asking.computed(
        columns, rows, examples=lambda text, *_: queries.some_words(asking.reader, Affix(text, kind))
    )


def role(asking: Asking, affix: Affix) -> str:
    return "inflectional" if asking.grammar.inflects(affix) else "derivational"


def rules_of(asking: Asking, affix: Affix) -> str:
    return ", ".join(write_rule(transform) for transform in asking.names.transforms[affix] if transform.rule)


def _by_use(asking: Asking) -> list[tuple[Transform, int]]:
    uses = asking.names.analyzer.inventory.uses
    pairs = ((t, uses[t]) for transforms in asking.names.transforms.values() for t in transforms)
    return sorted(pairs, key=lambda pair: (-pair[1], str(pair[0])))


def rules(asking: Asking) -> Table:
    named = {write_rule(t): (t, uses) for t, uses in _by_use(asking) if t.rule}
    return asking.computed(
        {"rule": str, "affix": str, "kind": str, "uses": int},
        [(name, t.affix, t.kind, uses) for name, (t, uses) in named.items()],
        examples=lambda name, *_: queries.some_words(asking.reader, named[name][0]),
    )


def transforms(asking: Asking) -> Table:
    """The transforms that the transforms learner accepted, in that order, and then the other spellings in use."""
    named = {write_rule(t): (t, uses) for t, uses in _by_use(asking) if not t.rule or t.rule.kind == "change"}
    rows = [
        (pair_name(t), t.kind, name, *measures(asking, t, uses).values(), uses) for name, (t, uses) in named.items()
    ]
    rows.sort(key=lambda row: (row[3] is None, row[3]))
    return asking.computed(
        {"transform": str, "kind": str, "rule": str, "rank": int, "pairs": int, "precision": float, "uses": int},
        rows,
        examples=lambda _, __, name, *rest: queries.some_words(asking.reader, named[name][0]),
    )


def pair_name(transform: Transform) -> str:
    old, new = transform.pair
    return f"({old or '$'}, {new})"


def measures(asking: Asking, transform: Transform, uses: int) -> dict[str, float | None]:
    """What the transforms learner measured when it accepted this one. Under other learners each use is a pair."""
    rank, pairs, precision = (
        asking.grammar.properties.get(about(transform, n)) for n in ("rank", "pairs", "precision")
    )
    return {
        "rank": rank and int(rank),
        "pairs": uses if pairs is None else int(pairs),
        "precision": precision and round(precision, 3),
    }


def edits(asking: Asking) -> Table:
    table = asking.computed({"number": int, "statement": str}, sorted(asking.grammar.edits.items()))
    return table if asking.grammar.edits else replace(table, notes=["There are no hand edits."])
