"""Carries out an edit, and keeps it in the grammar's list of hand edits."""

from collections.abc import Callable
from typing import Any

from morphdb.dsl import statements as s
from morphdb.dsl.edits import affixes, assigning, stems
from morphdb.dsl.edits.hand import Hand
from morphdb.model.grammar import Grammar
from morphdb.model.properties import BY_HAND

EDITS: dict[type, Callable[[Hand, Any], None]] = {
    s.Add: affixes.add,
    s.Drop: affixes.drop,
    s.Split: affixes.split,
    s.Merge: affixes.merge,
    s.Mark: affixes.mark,
    s.AddStem: stems.add_stem,
    s.DropStem: stems.drop_stem,
    s.DropSignature: stems.drop_signature,
    s.Shift: stems.shift,
    s.Assign: assigning.assign,
}


def perform(grammar: Grammar, statement: s.Statement) -> list[str]:
    """Return notes for the user. A statement that stands already, and has nothing left to do, is not kept twice."""
    hand = Hand(grammar, max(grammar.edits, default=0) + 1)
    twin = next((number for number, text in grammar.edits.items() if text == statement.text), None)
    with grammar.recording() as changes:
        EDITS[type(statement.action)](hand, statement.action)
    renumbered = (
        key.name in BY_HAND and before == twin and key in grammar.properties
        for key, before in changes.properties.items()
    )
    if twin and not changes.counts and not changes.derivations and all(renumbered):
        grammar.revert(changes)
        return [f"`{statement.text}` stands already, as edit {twin}."]
    grammar.set_edit(hand.number, statement.text)
    return hand.notes
