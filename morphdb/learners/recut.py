"""Turns a word's cuts into derivations, keeping those that already agree, with their rules.

A form has one derivation, so a word inherits the cuts of its base, and its bases are cut to suit it. Where a pinned one
disagrees, the word is built from its other end, or on a smaller base, whichever loses fewest cuts.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate

from morphdb.learners.pieces import Cuts, Roles
from morphdb.model.analysis import Tree
from morphdb.model.grammar import Grammar
from morphdb.model.rules import SILENT
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation, Root

Lookup = Callable[[str], Derivation | None]
Demands = list[tuple[str, Cuts]]  # each parent of a step, with the cuts that it should have


def recut(grammar: Grammar, word: str, pieces: Sequence[str]) -> None:
    """Derive a word so that it divides into these pieces, as far as hand edits allow."""
    cuts = tuple(accumulate(map(len, pieces[:-1])))
    builder = _Builder(grammar, Roles.of(grammar, affix_uses(grammar), {word: cuts}))
    builder.settle(word, cuts)
    install(grammar, builder.built, {word: 1.0})


def affix_uses(grammar: Grammar) -> Counter[tuple[str, str]]:
    """By surface and side."""
    uses = Counter[tuple[str, str]]()
    for (transform, _), times in grammar.spellings().items():
        uses[transform.surface, transform.kind] += times
    return uses


def install(grammar: Grammar, built: Mapping[str, Derivation | None], confidence: Mapping[str, float] | None) -> None:
    for form, step in built.items():
        if step != grammar.derivation(form):
            grammar.propose(Root(form))  # before any is made, since an old derivation could close a cycle
    for form, step in built.items():
        if confidence and form in confidence:
            grammar.propose(step._replace(confidence=confidence[form]) if step else Root(form, confidence[form]))
        elif step and step != grammar.derivation(form):
            grammar.propose(step)


class Divider:
    """Where forms divide: `Tree.cuts`, but each form is worked out once."""

    def __init__(self, lookup: Lookup) -> None:
        self._lookup, self.known = lookup, dict[str, Cuts]()

    def __call__(self, form: str) -> Cuts:
        cuts = self.known.get(form)
        if cuts is None:
            step, self.known[form] = self._lookup(form), ()  # a cycle can be written in plain SQL
            if step is None:
                cuts = ()
            elif step.rule and not _is_simple(step):
                cuts = _by_tree(form, self._lookup)
            else:
                cuts = _joined(step, self)
            self.known[form] = cuts
        return cuts

    def expect(self, steps: Iterable[Derivation]) -> None:
        """Work out many forms at once. That is quick if each base comes before its forms."""
        known = self.known
        for form, base, _, kind, rule, _ in steps:
            if kind == SUFFIX and not rule:
                known[form] = (*(known.get(base) or self(base)), len(base))


class _Builder:
    """`built` has the derivation of each form on the way to the root. A base comes before its words."""

    def __init__(self, grammar: Grammar, roles: Roles) -> None:
        self._grammar, self._roles = grammar, roles
        self.built: dict[str, Derivation | None] = {}
        self._cuts: dict[str, Cuts] = {}  # as they came out

    def settle(self, form: str, cuts: Cuts | None) -> None:
        """`cuts` is None if the form is to stay as it is."""
        built, known, old = self.built, self._cuts, self._grammar.derivation
        step = old(form)
        demands: Sequence[tuple[str, Cuts | None]]
        if cuts is None or self._grammar.is_pinned(form) or (step and is_opaque(step) and _by_tree(form, old) == cuts):
            demands = [(parent, None) for parent in step.parents] if step else ()
        else:
            step, demands = self._best(form, cuts, step) if cuts else (None, ())
        if step is None:
            built[form], known[form] = None, ()
            return
        if rule := step.rule:  # its base may be as long as it is, and lead back to it
            built[form], known[form] = None, ()
        for parent, inner in demands:
            if parent not in built:
                self.settle(parent, inner)
        if not rule:
            built[form], known[form] = step, _joined(step, known.__getitem__)
        elif not any(is_built_on(parent, form, built.get) for parent in step.parents):
            del built[form]
            built[form] = step
            known[form] = _joined(step, known.__getitem__) if _is_simple(step) else _by_tree(form, built.get)

    def _best(self, form: str, cuts: Cuts, old: Derivation | None) -> tuple[Derivation | None, Demands]:
        best: tuple[Derivation | None, Demands] = None, []
        least = len(cuts) + 0.5
        if old and (demands := demands_of(old, cuts)):
            best, least = (old, demands), self._errors(old, demands)
        for step, lost in self._roles.steps(form, cuts):
            if lost >= least:
                break
            demands = None if self._grammar.is_dropped(step.transform) else demands_of(step, cuts, lost)
            if demands and (lost := lost + self._errors(step, demands)) < least:
                best, least = (step, demands), lost
        return best if least < len(cuts) or best[0] is old else (None, [])

    def _errors(self, step: Derivation, demands: Demands) -> int:
        """How many cuts would be wrong for building on these parents."""
        errors = 0
        for parent, cuts in demands:
            own = self._cuts.get(parent)
            if own is None:
                own = _by_tree(parent, self._grammar.derivation) if self._grammar.is_pinned(parent) else cuts
            if own != cuts:
                shown = len(step.trunk) if step.rule and step.kind == SUFFIX else len(parent)
                errors += len({cut for cut in own if cut < shown} ^ set(cuts))
                errors += bool(step.rule and not step.rule.new and shown in own)  # the rule would eat a suffix
        return errors


def is_built_on(form: str, ancestor: str, lookup: Lookup) -> bool:
    while form != ancestor and (step := lookup(form)):
        if step.kind == COMPOUND and is_built_on(step.affix, ancestor, lookup):
            return True
        form = step.base
    return form == ancestor


def _by_tree(form: str, lookup: Lookup) -> Cuts:
    return tuple(Tree.of(form, lookup).cuts())


def _is_simple(step: Derivation) -> bool:
    """Whether a step's rule is a plain one before a suffix."""
    return step.kind == SUFFIX and not is_opaque(step)


def _joined(step: Derivation, cuts_of: Callable[[str], Cuts]) -> Cuts:
    """The cuts of a step that has no rule, or a plain one before a suffix."""
    form, base, affix, kind, rule, _ = step
    if rule:
        own = len(form) - len(rule.shape or affix)
        return (*[cut for cut in cuts_of(base) if cut < own and cut <= len(base) - len(rule.old)], own)
    if kind == SUFFIX:
        return (*cuts_of(base), len(base))
    shift = len(affix)
    return (*(cuts_of(affix) if kind == COMPOUND else ()), shift, *[cut + shift for cut in cuts_of(base)])


def is_opaque(step: Derivation) -> bool:
    """Whether it does more than put letters at an edge, so that its base's cuts cannot be read off the form's."""
    return step.rule is not None and (step.rule.kind not in ("change", "double") or step.rule.shape == SILENT)


def demands_of(step: Derivation, cuts: Cuts, lost: int = 0) -> Demands | None:
    """None if the step's own cut is not among these, or would hide more than `lost` of them."""
    form, base, surface, kind, rule, _ = step
    if rule:
        if is_opaque(step):
            return None
        surface = rule.shape or surface
    if kind == SUFFIX:
        inner = cuts[: -1 - lost]
        if cuts[-1 - lost] != len(form) - len(surface) or (rule and inner and inner[-1] >= len(base)):
            return None
        return None if rule and inner and inner[-1] > len(base) - len(rule.old) else [(base, inner)]
    shift = len(form) - len(base)
    if kind == PREFIX:
        inner = tuple([cut - shift for cut in cuts[lost + 1 :]])
        return [(base, inner)] if cuts[lost] == len(surface) and (not inner or inner[0] > 0) else None
    if shift not in cuts:
        return None
    left = tuple([cut for cut in cuts if cut < min(shift, len(step.affix))])
    return [(step.affix, left), (base, tuple([cut - shift for cut in cuts if cut > shift]))]
