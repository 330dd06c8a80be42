"""The queries about one thing: a signature, a stem, a word, an affix or a rule."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from morphdb.dsl.asking import Asking
from morphdb.dsl.listings import measures, pair_name, role, rules_of
from morphdb.dsl.names import unknown, unknown_signature
from morphdb.dsl.quoting import write_form, write_rule
from morphdb.errors import MorphdbError
from morphdb.model.analysis import tree_of
from morphdb.model.length import signature_bits
from morphdb.model.properties import PINNED, about
from morphdb.model.values import COMPOUND, PREFIX, Derivation
from morphdb.results import Table
from morphdb.store import queries
from morphdb.store.selection import Columns, Selection

_ANALYSIS: Columns = {
    **dict.fromkeys(("word", "analysis", "segments", "stem", "rules", "signature", "status"), str),
    "confidence": float,
}
_GENERATED: Columns = {**dict.fromkeys(("form", "stem", "affixes", "status"), str), "count": int, "confidence": float}


def signature(asking: Asking) -> Table:
    """A name that is not marked as a prefix signature's is tried on both sides."""
    wanted, reader, grammar = asking.names.signature(asking.subject), asking.reader, asking.grammar
    sides = (wanted, asking.names.signature(asking.subject._replace(kind=PREFIX)))
    found = next((side for side in sides if queries.has_signature(reader, side)), None)
    if found is None:
        raise unknown_signature(wanted, queries.signatures_with_any(reader, wanted.affixes[:20]))

    def words_of(stem: str, count: int | None) -> list[str]:
        built = sorted((d.affix, d.form) for d in grammar.children(stem) if d.kind == found.kind)
        return [stem] * (count is not None) + [form for _, form in built]

    ledger = reader.ledger()
    tally = ledger.signatures[found]
    facts = {
        "signature": str(found),
        "kind": found.kind,
        "stems": tally.stems,
        "robustness": found.robustness(tally.stems, tally.stem_letters),
        "bits": signature_bits(tally, ledger.totals),
    }
    return replace(asking.stored(queries.stems_of(found), forms=words_of), facts=facts)


def stem(asking: Asking) -> Table:
    """A stem, and what is built directly on it."""
    grammar, form = asking.grammar, _known_form(asking, "stem")
    own = grammar.derivation(form)
    facts = {
        "stem": form,
        "count": grammar.count(form),
        "analysis": own and asking.labels(form),
        "signature": str(grammar.signature(form) or "") or None,
        "prefix_signature": str(grammar.signature(form, PREFIX) or "") or None,
    }
    rows = [(form, "NULL", "", "", grammar.count(form), facts["signature"])] if grammar.is_word(form) else []
    for child in sorted(grammar.children(form), key=lambda d: (d.kind != "suffix", d.kind, d.affix, d.form)):
        other = child.base if child.kind == COMPOUND and child.affix == form else child.affix
        taken = str(grammar.signature(form, child.kind)) if child.kind != COMPOUND else None
        rows.append((child.form, other, child.kind, _rule_of(child), grammar.count(child.form), taken))
    table = asking.computed({"form": str, "affix": str, "kind": str, "rule": str, "count": int, "signature": str}, rows)
    notes = [] if grammar.is_stem(form) else [f"Nothing is built on {form}" + (f": {own}." if own else ".")]
    return replace(table, facts={name: value for name, value in facts.items() if value is not None}, notes=notes)


def word(asking: Asking) -> Table:
    form = _known_form(asking, "word")
    record = {**asking.names.analyzer.analyze(form).as_dict(), "count": asking.grammar.count(form)}
    table = _records(asking, {"word": str, "count": int, **_ANALYSIS}, [record])
    return replace(table, notes=_pins(asking, [form]))


def affix(asking: Asking) -> Table:
    found = asking.names.known_affix(asking.subject)
    leading = queries.signatures([found.text]).rows(asking.reader, Selection(limit=20))
    facts = {
        found.kind: found.text,
        "uses": asking.names.uses(found),
        "role": role(asking, found),
        "rules": rules_of(asking, found),
        "signatures": [name for name, kind, *_ in leading if kind == found.kind][:5],
    }
    table = asking.stored(queries.made_with(found), rule=lambda form, *_: _rule_of(asking.grammar.derivation(form)))
    return replace(table, facts=facts)


def rule(asking: Asking) -> Table:
    found = asking.names.known_transform(asking.subject)
    uses = asking.names.analyzer.inventory.uses[found]
    facts: dict[str, Any] = {"rule": write_rule(found), "uses": uses}
    if not found.rule or found.rule.kind == "change":
        facts |= {"transform": pair_name(found), **measures(asking, found, uses)}
    facts = {name: value for name, value in facts.items() if value is not None}
    return replace(asking.stored(queries.made_with(found)), facts=facts)


def analyze(asking: Asking) -> Table:
    return _records(asking, _ANALYSIS, [asking.names.analyzer.analyze(word).as_dict() for word in asking.subject])


def generate(asking: Asking) -> Table:
    forms = asking.names.generator.generate(asking.subject[0], asking.subject[1:])
    return _records(asking, _GENERATED, [form.as_dict() for form in forms])


def predict(asking: Asking) -> Table:
    forms = asking.names.generator.generate(asking.subject, predict=True)
    return _records(asking, _GENERATED, [form.as_dict() for form in forms])


def why(asking: Asking) -> Table:
    """Every revision that changed the derivation of a word, or of a form that it is now built on."""
    grammar, form = asking.grammar, _known_form(asking, "word")
    steps = tree_of(grammar, form).steps()
    forms = list(dict.fromkeys([form, *(parent for step in steps for parent in step.parents)]))
    rows = []
    for part in forms:
        history = asking.reader.history.of_form(part)
        for revision, derivation in history:
            made = str(derivation) if derivation else f"{part} is whole"
            stands = "yes" if revision is history[-1][0] and derivation == grammar.derivation(part) else "no"
            step = revision.step + (f" {revision.note}" if revision.command == "learn" and revision.note else "")
            rows.append((revision.id, revision.command, step, made, stands))
    rows.sort(key=lambda row: row[0])
    table = asking.computed({"revision": int, "command": str, "step": str, "derivation": str, "stands": str}, rows)
    notes = _pins(asking, forms) or ([] if rows else [f"No revision has divided {form}."])
    return replace(table, facts={"word": form, "analysis": asking.labels(form)}, notes=notes)


def _known_form(asking: Asking, noun: str) -> str:
    form = asking.names.form(asking.subject)
    if form in asking.grammar:
        return form
    if near := get_close_matches(form, queries.forms_near(asking.reader, form), cutoff=0.75):
        raise unknown(f"{noun} {write_form(form)}", list(map(write_form, near)), f"{noun}s")
    raise MorphdbError(f"There is no {noun} {write_form(form)}: `analyze {write_form(form)}` analyzes a new word.")


def _pins(asking: Asking, forms: Sequence[str]) -> list[str]:
    numbers = {form: int(asking.grammar.properties.get(about(form, PINNED), 0)) for form in forms}
    edits = asking.grammar.edits
    return [f"{form} is pinned by edit {n}: {edits[n]}" for form, n in numbers.items() if n in edits]


def _rule_of(derivation: Derivation | None) -> str:
    return write_rule(derivation.transform) if derivation and derivation.rule else ""


def _records(asking: Asking, columns: Columns, records: Sequence[dict[str, Any]]) -> Table:
    return asking.computed(columns, [[record[name] for name in columns] for record in records])
