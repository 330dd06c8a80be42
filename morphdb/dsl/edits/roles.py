"""Works out which parts of `set unhappiness = un + happy + ness` are prefixes, roots and suffixes."""

from math import inf, log10
from typing import Final

from morphdb.dsl.names import Names
from morphdb.dsl.statements import Quoted
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Affix, Transform

ROOT: Final = "root"
FOLLOWS: Final = {  # a word is one or more runs of: prefixes, a root, suffixes
    "": (ROOT, PREFIX),
    PREFIX: (ROOT, PREFIX),
    ROOT: (SUFFIX, ROOT, PREFIX),
    SUFFIX: (SUFFIX, ROOT, PREFIX),
}
SHORTEST_HALF = 3  # letters in a word that is taken for half of a compound, unless the user says that it is
RECURRENT = 3  # other words in which a part stands beside a word, for it to be taken for an affix


def roles_of(names: Names, word: str, parts: tuple[Transform, ...], manner: str) -> list[str] | None:
    """The likeliest sequence of roles that makes a word, or None if the marks on the parts allow none."""
    best: dict[str, tuple[float, list[str]]] = {"": (0.0, [])}
    for i, part in enumerate(parts):
        allowed = _allowed(part, manner, i == 0, i == len(parts) - 1, len(parts))
        fits = {role: _fit(names, word, part, role, i == 0) for role in allowed}
        options = [
            (score + fits[role], [*roles, role])
            for last, (score, roles) in best.items()
            for role in FOLLOWS[last]
            if role in fits
        ]
        best = {roles[-1]: (score, roles) for score, roles in sorted(options)}
    whole = [best[last] for last in (ROOT, SUFFIX) if last in best]
    return max(whole)[1] if whole else None


def _allowed(part: Transform, manner: str, is_first: bool, is_last: bool, parts: int) -> tuple[str, ...]:
    """The roles that the user's marks leave open: a hyphen, a rule, or a word in parentheses at the end."""
    if (manner == SUFFIX and is_last) or (manner == PREFIX and is_first):
        return (manner,)
    text, rule = part.affix, part.rule
    if not isinstance(text, Quoted) and len(text) > 1 and text.startswith("-") != text.endswith("-"):
        return (SUFFIX,) if text.startswith("-") else (PREFIX,)
    if manner == COMPOUND:
        return (ROOT,) if parts == 2 else (ROOT, PREFIX, SUFFIX)
    if rule is None:
        return (ROOT, PREFIX, SUFFIX)
    return (part.kind,) if rule.kind == "change" and (rule.old or rule.new) else (PREFIX, SUFFIX)


def _fit(names: Names, word: str, part: Transform, role: str, is_first: bool) -> float:
    """How well a part suits a role. A known affix does best, then a known form; the longer part is the root."""
    if role == ROOT:
        form = names.form(part.affix)
        if form in names.grammar and (is_first or len(form) >= SHORTEST_HALF):
            return 2 + min(len(form), 10) / 20
        return min(len(form), 10) / 20 if form else -inf
    affix = names.affix(Affix(part.affix, PREFIX if role == PREFIX else SUFFIX))
    if affix in names.transforms:
        return 3 + log10(1 + names.uses(affix)) / 10
    if affix.text in names.grammar and _recurs(names, word, affix):
        return 2.6
    return 1.0 if role == SUFFIX else 0.8


def _recurs(names: Names, word: str, affix: Affix) -> bool:
    """Whether a word also works as an affix: less does, and post does not."""
    grammar, transform, found = names.grammar, Transform(*affix), 0
    if affix.kind == PREFIX and len(affix.text) > 4:
        return False
    for form in grammar.forms_with(affix.text, affix.kind):
        base = transform.base_of(form) or ""
        found += form != word and len(base) >= SHORTEST_HALF and grammar.is_word(base)
        if found >= RECURRENT:
            return True
    return False
