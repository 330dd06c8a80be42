"""Writes a grammar's changes into its tables, and keeps the derived tables in step."""

import sqlite3
from dataclasses import asdict

from morphdb.model.changes import Changes
from morphdb.model.grammar import Grammar
from morphdb.model.ledger import Ledger, Touched
from morphdb.model.rules import Rule
from morphdb.model.values import COMPOUND, NULL, Affix, Signature


class Tables:
    """Rows go in sorted by key, which is faster and makes the file the same for the same grammar."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._one, self._many = connection.execute, connection.executemany
        self.affix_ids = {Affix(*row[1:]): row[0] for row in self._one("SELECT id, affix, kind FROM affixes")}
        self.rule_ids = {Rule(*row[1:]): row[0] for row in self._one("SELECT id, old, new, kind, shape FROM rules")}

    def write(self, grammar: Grammar, changes: Changes, ledger: Ledger, touched: Touched) -> None:
        """Add what is pointed to first, and take away what is no longer pointed to last."""
        self._write_affixes(ledger, touched)
        forms = {*changes.counts, *changes.derivations}
        for form, before in changes.derivations.items():
            for derivation in (before, grammar.derivation(form)):
                forms.update(derivation.parents if derivation else ())
        unsure = sorted(form for form in forms if form in changes.counts or not grammar.is_word(form))
        self._many(
            "INSERT INTO forms VALUES (?, ?) ON CONFLICT DO UPDATE SET count = excluded.count",
            ((form, grammar.count(form)) for form in unsure),
        )
        self._write_derivations(grammar, sorted(changes.derivations))
        self._write_signatures(ledger, touched)
        gone = ((form,) for form in unsure if form not in grammar and not grammar.derivation(form))
        self._many("DELETE FROM forms WHERE form = ?", gone)
        self._sweep()
        self._write_notes(grammar, changes)
        self._many("INSERT OR REPLACE INTO totals VALUES (?, ?)", asdict(ledger.totals).items())
        self._one("UPDATE state SET stale = 0")

    def _write_affixes(self, ledger: Ledger, touched: Touched) -> None:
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
            rows = ((letter, self.rule_ids[rule] if rule else 0, n) for (letter, rule), n in tally.spellings.items())
            self._many(f"INSERT INTO spellings VALUES ({number}, ?, nullif(?, 0), ?)", sorted(rows))

    def _write_derivations(self, grammar: Grammar, forms: list[str]) -> None:
        affix_ids, rule_ids = self.affix_ids, self.rule_ids
        self._many("DELETE FROM derivations WHERE form = ?", ((f,) for f in forms if not grammar.derivation(f)))
        self._many(
            "INSERT OR REPLACE INTO derivations VALUES (?, ?, ?, ?, ?, ?)",
            (
                (form, base, None, affix, rule and rule_ids[rule], confidence)
                if kind == COMPOUND
                else (form, base, affix_ids[affix, kind], None, rule and rule_ids[rule], confidence)  # type: ignore[index]
                for form, base, affix, kind, rule, confidence in filter(None, map(grammar.derivation, forms))
            ),
        )

    def _write_signatures(self, ledger: Ledger, touched: Touched) -> None:
        ids: dict[Signature, int] = {}
        slots = []
        for signature in sorted(touched.signatures):
            tally, kind = ledger.signatures[signature], signature.kind
            robustness = signature.robustness(tally.stems, tally.stem_letters)
            [(number,)] = self._one(
                "INSERT INTO signatures VALUES (NULL, ?, ?, ?, ?, ?, ?) ON CONFLICT (name, kind) DO UPDATE SET "
                "stems = excluded.stems, stem_letters = excluded.stem_letters, robustness = excluded.robustness "
                "RETURNING id",
                (str(signature), kind, len(signature.affixes), tally.stems, tally.stem_letters, robustness),
            )
            ids[signature] = number
            for affix in signature.affixes if tally.stems else ():
                affix_id = None if affix == NULL else self.affix_ids[Affix(affix, kind)]
                slots.append((number, affix_id, tally.uses.get(affix, 0)))
        self._many("DELETE FROM signature_affixes WHERE signature_id = ?", ((n,) for n in ids.values()))
        self._many("INSERT INTO signature_affixes VALUES (?, ?, ?)", slots)
        members = sorted(touched.members.items())
        self._many("DELETE FROM stems WHERE stem = ? AND kind = ?", (key for key, now in members if not now))
        self._many("INSERT OR REPLACE INTO stems VALUES (?, ?, ?)", ((*key, ids[now]) for key, now in members if now))
        self._many("DELETE FROM signatures WHERE id = ?", ((ids[s],) for s in ids if not ledger.signatures[s].stems))

    def _sweep(self) -> None:
        for row in self._one("DELETE FROM affixes WHERE uses = 0 RETURNING affix, kind").fetchall():
            del self.affix_ids[Affix(*row)]
        unused = "NOT EXISTS (SELECT 1 FROM derivations WHERE rule_id = rules.id)"
        for row in self._one(f"DELETE FROM rules WHERE {unused} RETURNING old, new, kind, shape").fetchall():
            del self.rule_ids[Rule(*row)]

    def _write_notes(self, grammar: Grammar, changes: Changes) -> None:
        self._many("DELETE FROM properties WHERE (topic, subject, name) = (?, ?, ?)", changes.properties)
        kept = sorted(changes.properties.keys() & grammar.properties.keys())
        self._many("INSERT INTO properties VALUES (?, ?, ?, ?)", ((*key, grammar.properties[key]) for key in kept))
        self._many("DELETE FROM edits WHERE number = ?", ((number,) for number in changes.edits))
        self._many("INSERT INTO edits VALUES (?, ?)", (row for row in grammar.edits.items() if row[0] in changes.edits))
        self._many("DELETE FROM settings WHERE name = ?", ((name,) for name in changes.settings))
        settings = (row for row in grammar.settings.items() if row[0] in changes.settings)
        self._many("INSERT INTO settings VALUES (?, ?)", settings)


def rewrite(connection: sqlite3.Connection, grammar: Grammar) -> Ledger:
    """Empty the grammar's tables and the derived ones, and fill them from a grammar that is wholly in memory."""
    derived = ("stems", "signature_affixes", "signatures", "spellings", "totals", "state")
    for table in (*derived, "derivations", "forms", "affixes", "rules"):
        connection.execute(f"DELETE FROM {table}")
    connection.execute("INSERT INTO state VALUES (1)")
    ledger = Ledger(grammar)
    everything = Changes(dict.fromkeys(grammar.words), dict.fromkeys(grammar.derivations))
    Tables(connection).write(grammar, everything, ledger, ledger.touched)
    return ledger
