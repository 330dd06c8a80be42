"""Writes a grammar's changes into its tables, and keeps the derived tables in step."""

import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from functools import partial
from itertools import chain, compress, filterfalse
from operator import itemgetter, not_
from typing import Any

from morphdb.model.changes import Changes
from morphdb.model.grammar import Grammar
from morphdb.model.ledger import Ledger, Touched
from morphdb.model.rules import Rule
from morphdb.model.values import COMPOUND, NULL, Affix, Derivation, Signature
from morphdb.store.facts import write_facts
from morphdb.store.rows import in_order, insert, set_aside

# Sorting a filled table is quicker than keeping its indexes as it fills, and a trigger doubles the cost of a row.
_SLOW_TO_FILL = (
    *("derivations_base", "derivations_affix", "stems_signature", "signature_affixes_affix"),
    *("forms_insert", "forms_update", "derivations_insert", "derivations_delete", "properties_insert"),
)


class Tables:
    """Rows go in sorted by key, which is faster and makes the file the same for the same grammar."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._one, self._many = connection.execute, connection.executemany
        self._insert = partial(insert, connection)
        self.affix_ids = {Affix(*row[1:]): row[0] for row in self._one("SELECT id, affix, kind FROM affixes")}
        self.rule_ids = {Rule(*row[1:]): row[0] for row in self._one("SELECT id, old, new, kind, shape FROM rules")}

    def write(self, grammar: Grammar, changes: Changes, ledger: Ledger, touched: Touched) -> None:
        """Add what is pointed to first, and take away what is no longer pointed to last."""
        unseen = [form for form in touched.forms if grammar.count(form) is None]
        self._write_affixes(ledger, touched)
        self._write_forms(grammar, changes.counts, unseen)
        self._write_derivations(grammar, changes.derivations)
        self._write_signatures(ledger, touched)
        self._write_notes(grammar, changes)
        self._finish(grammar, ledger, unseen)

    def rewrite(self, grammar: Grammar, changes: Changes, ledger: Ledger, touched: Touched) -> None:
        """The same result as `write`, by filling the tables afresh. Of what they held, only the words are trusted."""
        unseen = dict.fromkeys(
            filterfalse(grammar.words.__contains__, chain(grammar.stems, grammar.derivations, changes.counts))
        )
        with set_aside(self._connection, *_SLOW_TO_FILL):
            for table in ("stems", "signature_affixes", "signatures", "spellings", "totals", "state", "derivations"):
                self._one(f"DELETE FROM {table}")
            self._one("INSERT INTO state VALUES (1)")
            for table in ("affixes", "rules", "forms WHERE count IS NULL"):
                self._one(f"DELETE FROM {table}")
            self.affix_ids, self.rule_ids = {}, {}
            self._write_affixes(ledger, touched)
            self._write_forms(grammar, changes.counts, unseen)
            self._insert_derivations(sorted(grammar.derivations.values(), key=itemgetter(0)))
            self._write_signatures(ledger, touched)
            self._write_notes(grammar, changes)
        self._finish(grammar, ledger, unseen)

    def _finish(self, grammar: Grammar, ledger: Ledger, unseen: Iterable[str]) -> None:
        gone = (form for form in unseen if not grammar.is_stem(form) and not grammar.derivation(form))
        self._many("DELETE FROM forms WHERE form = ?", zip(sorted(gone)))
        self._sweep()
        self._many("INSERT OR REPLACE INTO totals VALUES (?, ?)", asdict(ledger.totals).items())
        self._one("UPDATE state SET stale = 0")

    def _write_forms(self, grammar: Grammar, recounted: Iterable[str], unseen: Iterable[str]) -> None:
        upsert = "ON CONFLICT DO UPDATE SET count = excluded.count WHERE count IS NOT excluded.count"
        words = ((form, count) for form in sorted(recounted) if (count := grammar.count(form)) is not None)
        self._insert("INSERT INTO forms VALUES {(?, ?)} " + upsert, words)
        self._insert("INSERT INTO forms VALUES {(?, NULL)} " + upsert, zip(sorted(unseen)))

    def _write_affixes(self, ledger: Ledger, touched: Touched) -> None:
        spellings: list[tuple[int, str, int, int, int]] = []
        for affix in sorted(touched.affixes):
            tally = ledger.affixes[affix]
            if affix not in self.affix_ids:
                row = self._one("INSERT INTO affixes (affix, kind) VALUES (?, ?)", affix)
                self.affix_ids[affix] = row.lastrowid or 0
            for rule in sorted(tally.rules - self.rule_ids.keys()):
                row = self._one("INSERT INTO rules (old, new, kind, shape) VALUES (?, ?, ?, ?)", rule)
                self.rule_ids[rule] = row.lastrowid or 0
            number = self.affix_ids[affix]
            self._one("UPDATE affixes SET uses = ? WHERE id = ?", (tally.uses, number))
            self._one("DELETE FROM spellings WHERE affix_id = ?", (number,))
            spellings += sorted(
                (number, letter, self.rule_ids[rule] if rule else 0, n, int(regular))
                for (letter, rule, regular), n in tally.spellings.items()
            )
        self._insert("INSERT INTO spellings VALUES {(?, ?, nullif(?, 0), ?, ?)}", spellings)

    def _write_derivations(self, grammar: Grammar, forms: Iterable[str]) -> None:
        steps = {form: grammar.derivation(form) for form in sorted(forms)}
        self._many("DELETE FROM derivations WHERE form = ?", ((form,) for form, step in steps.items() if not step))
        self._insert_derivations(filter(None, steps.values()))

    def _insert_derivations(self, steps: Iterable[Derivation]) -> None:
        affix_ids, rule_ids = self.affix_ids, self.rule_ids
        self._insert(
            "INSERT OR REPLACE INTO derivations VALUES {(?, ?, nullif(?, 0), nullif(?, 0), nullif(?, 0), ?)}",
            (
                (form, base, 0, affix, rule_ids[rule] if rule else 0, confidence)
                if kind == COMPOUND
                else (form, base, affix_ids[affix, kind], 0, rule_ids[rule] if rule else 0, confidence)  # type: ignore[index]
                for form, base, affix, kind, rule, confidence in steps
            ),
        )

    def _write_signatures(self, ledger: Ledger, touched: Touched) -> None:
        tallies = {signature: ledger.signatures[signature] for signature in sorted(touched.signatures)}
        named = {(str(signature), signature.kind): signature for signature in tallies}
        stored = self._insert(
            "INSERT INTO signatures VALUES {(NULL, ?, ?, ?, ?, ?, ?)} ON CONFLICT (name, kind) DO UPDATE SET "
            "stems = excluded.stems, stem_letters = excluded.stem_letters, robustness = excluded.robustness "
            "RETURNING name, kind, id",
            (
                (*key, len(s.affixes), tally.stems, tally.stem_letters, s.robustness(tally.stems, tally.stem_letters))
                for (key, s), tally in zip(named.items(), tallies.values(), strict=True)
            ),
        )
        ids: dict[Signature, int] = {named[name, kind]: number for name, kind, number in stored}
        self._many("DELETE FROM signature_affixes WHERE signature_id = ?", zip(ids.values()))
        self._insert(
            "INSERT INTO signature_affixes VALUES {(?, nullif(?, 0), ?)}",
            (
                (ids[s], 0 if affix == NULL else self.affix_ids[affix, s.kind], tally.uses.get(affix, 0))  # type: ignore[index]
                for s, tally in tallies.items()
                if tally.stems
                for affix in s.affixes
            ),
        )
        for kind, members in touched.members.items():
            stems = sorted(members)
            numbers = list(map(ids.get, map(members.__getitem__, stems)))  # type: ignore[arg-type]
            gone = compress(stems, map(not_, numbers))
            self._many(f"DELETE FROM stems WHERE stem = ? AND kind = '{kind}'", zip(gone))
            rows = compress(zip(stems, numbers, strict=True), numbers)
            self._insert(f"INSERT OR REPLACE INTO stems VALUES {{(?, '{kind}', ?)}}", rows)
        self._many("DELETE FROM signatures WHERE id = ?", ((ids[s],) for s, t in tallies.items() if not t.stems))

    def _sweep(self) -> None:
        for row in self._one("DELETE FROM affixes WHERE uses = 0 RETURNING affix, kind").fetchall():
            del self.affix_ids[Affix(*row)]
        unused = "NOT EXISTS (SELECT 1 FROM derivations WHERE rule_id = rules.id)"
        for row in self._one(f"DELETE FROM rules WHERE {unused} RETURNING old, new, kind, shape").fetchall():
            del self.rule_ids[Rule(*row)]

    def _write_notes(self, grammar: Grammar, changes: Changes) -> None:
        self._many("DELETE FROM properties WHERE (topic, subject, name) = (?, ?, ?)", _former(changes.properties))
        value_of = grammar.properties.get
        kept = ((*key, value) for key in in_order(changes.properties) if (value := value_of(key)) is not None)
        self._insert("INSERT INTO properties VALUES {(?, ?, ?, ?)}", kept)
        self._many("DELETE FROM edits WHERE number = ?", ((number,) for number in changes.edits))
        self._many("INSERT INTO edits VALUES (?, ?)", (row for row in grammar.edits.items() if row[0] in changes.edits))
        self._many("DELETE FROM settings WHERE name = ?", ((name,) for name in changes.settings))
        settings = (row for row in grammar.settings.items() if row[0] in changes.settings)
        self._many("INSERT INTO settings VALUES (?, ?)", settings)
        if changes.facts:
            write_facts(self._connection, grammar.facts.values())
        self._many("DELETE FROM class_stems WHERE stem = ?", zip(_former(changes.members)))
        members = ((stem, *member) for stem in sorted(changes.members) for member in grammar.members(stem))
        self._insert("INSERT INTO class_stems VALUES {(?, ?, ?, ?, ?)}", members)


def _former(changed: Mapping[Any, Any]) -> list[Any]:
    """The keys that have rows to replace."""
    return [key for key, before in changed.items() if before is not None]
