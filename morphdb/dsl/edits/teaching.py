"""The `answer` statement: fixes every cut of one word. `spreading.py` carries what it shows to the others."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import lru_cache
from itertools import count
from typing import Any

from morphdb.dsl.edits.hand import Hand
from morphdb.dsl.edits.pins import SPREADING, steps_of
from morphdb.dsl.syntax.parser import parse
from morphdb.dsl.syntax.quoting import BARE
from morphdb.dsl.syntax.statements import Assign
from morphdb.dsl.syntax.teaching import Answer
from morphdb.errors import MorphdbError
from morphdb.learners.recut import recut
from morphdb.model.analysis import tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.properties import PINNED, about
from morphdb.model.rules import Rule
from morphdb.model.values import PREFIX, SUFFIX, Derivation, Transform

_PLAIN = re.compile(rf"answer ({BARE}) = ({BARE}(?: \+ {BARE})*)")  # nearly all are, and lark is ten times slower
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@lru_cache(maxsize=50_000)
def answer_in(statement: str) -> Answer | None:
    """What a stored edit says, if it is an answer."""
    if not statement.startswith("answer "):
        return None
    if plain := _PLAIN.fullmatch(statement):
        return Answer(plain[1], Assign(plain[1], tuple(map(Transform, plain[2].split(" + ")))))
    try:
        action = parse(statement)[0].action
    except MorphdbError:  # it was written in plain SQL
        return None
    return action if isinstance(action, Answer) else None


def morphs_of(answer: Answer, normalize: Callable[[str], str]) -> list[str] | None:
    """The parts, if they spell the word as they stand, and nothing is said of their roles."""
    parts, morphs = answer.analysis.parts, [normalize(part.affix) for part in answer.analysis.parts]
    is_plain = not answer.analysis.manner and not answer.analysis.groups and not any(part.rule for part in parts)
    return morphs if is_plain and all(morphs) and "".join(morphs) == normalize(answer.word) else None


def answer(hand: Hand, edit: Answer) -> None:
    grammar, word = hand.grammar, hand.names.form(edit.word)
    if not hand.may_change(word):
        return
    morphs = morphs_of(edit, hand.names.analyzer.orthography.normalize)
    steps = () if morphs else steps_of(hand, word, edit.analysis)
    if not grammar.is_word(word):
        hand.add_word(word)
        hand.notes.append(f"{word} is not in the corpus, so it was added with a count of 0.")
    if tree_of(grammar, word).segments != morphs:
        touched = {word, *(form for step in steps for form in (step.form, *step.parents))}
        others = {form: tree_of(grammar, form).segments for form in _answered(grammar, touched) if form != word}
        if morphs:
            _divide(hand, word, morphs)
        else:
            _derive(hand, word, steps, others)
        _pin(grammar, word, hand.number)
        for form, theirs in others.items():
            if tree_of(grammar, form).segments != theirs:
                number = hand.ruled_by(form, PINNED)
                _build(grammar, form, theirs)
                _pin(grammar, form, number)
    _pin(grammar, word, hand.number)
    hand.notes.append(SPREADING)


def _answered(grammar: Grammar, forms: Iterable[str]) -> list[str]:
    """The words that have answers, among these forms and those built on them. The shortest come first."""
    found = []
    for form in filter(grammar.is_pinned, grammar.descendants(forms)):
        given = answer_in(grammar.edits.get(int(grammar.properties[about(form, PINNED)]), ""))
        if given and grammar.orthography.normalize(given.word) == form:
            found.append(form)
    return sorted(found, key=lambda form: (len(form), form))


def _divide(hand: Hand, word: str, morphs: Sequence[str]) -> None:
    hand.lift(word, PINNED)
    if not hand.replaying:  # or else it has just been tried, for all the answers at once
        recut(hand.grammar, word, morphs)
    if tree_of(hand.grammar, word).segments != morphs:
        _build(hand.grammar, word, morphs)


def _derive(hand: Hand, word: str, steps: Sequence[Derivation], answered: Collection[str]) -> None:
    """Make the steps by which morphemes spell a word under rules, and leave their roots whole."""
    for form in {word, *(parent for step in steps for parent in step.parents)}:
        if form == word or not hand.grammar.is_pinned(form):
            hand.grammar.set_derivation(form, None)
    for step in steps:
        if step.form not in answered:
            hand.pin(step.form, step)


def _build(grammar: Grammar, form: str, morphs: Sequence[str], mark: str = "", at_end: bool = True) -> None:
    """Derive a form from its longest morph outwards, even where a base is pinned with other cuts.

    Such a base is then another word of the same spelling, and is numbered as in a dictionary: if walker is walk + er
    but walkers is walker + s, its base is walker². `mark` is the number, if the form itself is one of those.
    """
    spelled = form + mark if at_end else mark + form
    if len(morphs) == 1:
        grammar.set_derivation(spelled, None)
        return
    is_suffix = at_end if mark else len(morphs[-1]) <= max(map(len, morphs[:-1]))
    affix, inner = (morphs[-1], morphs[:-1]) if is_suffix else (morphs[0], morphs[1:])
    trunk = "".join(inner)
    for number in count(1):
        own = str(number).translate(_RAISED) if number > 1 else ""
        base = trunk + own if is_suffix else own + trunk
        if [morph.replace(own, "") for morph in tree_of(grammar, base).segments] == list(inner):
            break
        if not grammar.is_pinned(base):
            _build(grammar, trunk, inner, own, is_suffix)
            break
    shape = mark and (affix + mark if is_suffix else mark + affix)
    rule = Rule(own, shape=shape) if own or shape else None
    step = Derivation(spelled, base, affix, SUFFIX if is_suffix else PREFIX, rule)
    for below in grammar.path(base):  # under a rule, a base can be built on a longer form
        if spelled in below.parents:
            raise MorphdbError(f"{step} would make a cycle: {below}, so change {below.form} first.")
    grammar.set_derivation(spelled, step)


def _pin(grammar: Grammar, word: str, number: int) -> None:
    """Pin a word, and each form on the way to its roots that no other edit has pinned."""
    for step in tree_of(grammar, word).steps():
        for form in step.parents:
            if not grammar.is_pinned(form):
                grammar.set_property(about(form, PINNED), float(number))
        if step.confidence != 1:
            grammar.set_derivation(step.form, step._replace(confidence=1.0))
    grammar.set_property(about(word, PINNED), float(number))


EDITS: dict[type, Callable[[Hand, Any], None]] = {Answer: answer}
