"""Turns cuts into derivations, keeping those that already agree, with their rules.

A form has one derivation, so a word inherits the cuts of its base. Where the two disagree, the word is built from its
other end, or on a smaller base, whichever loses fewest cuts. A rule's link to another word is worth one cut, so
qualities stays with quality, and gets no stem qualiti.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import accumulate, filterfalse, islice

from morphdb.learners.pieces import Cuts, Roles, stride
from morphdb.model.analysis import Tree
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED, PINNED
from morphdb.model.rules import SILENT
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation, Root

Lookup = Callable[[str], Derivation | None]
Demands = list[tuple[str, Cuts]]  # each parent of a step, with the cuts that it should have


def recut(
    grammar: Grammar,
    pieces: Mapping[str, Sequence[str]],
    confidence: Mapping[str, float] | None = None,
    first: Collection[str] = (),
    roots: Mapping[str, int] | None = None,
) -> None:
    """Derive each word so that it divides into its pieces, as far as hand edits and the other words allow.

    The words in `first` have their way: their bases are cut to suit them. A confidence is that of the whole word.
    `roots` says which of a word's pieces is its root, where that is known.
    """
    wanted = {word: tuple(accumulate(map(len, parts[:-1]))) for word, parts in pieces.items()}
    install(grammar, Builder(grammar, grammar.derivation, wanted, affix_uses(grammar), roots).build(first), confidence)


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


class Builder:
    """`old` gives the derivations so far, and `uses` counts their affixes by surface and side."""

    def __init__(
        self,
        grammar: Grammar,
        old: Lookup,
        wanted: Mapping[str, Cuts],
        uses: Mapping[tuple[str, str], int],
        roots: Mapping[str, int] | None = None,
    ) -> None:
        self._grammar, self._old, self._wanted, self._roots = grammar, old, wanted, roots or {}
        self._built: dict[str, Derivation | None] = {}
        self.cuts: dict[str, Cuts] = {}  # as they came out
        self._roles = Roles(grammar, uses, list(islice(wanted.items(), 0, None, stride(len(wanted)))), len(wanted))
        self._pinned = {form for topic, form in grammar.ruled(PINNED) if topic == "form"}
        self._has_dropped = bool(grammar.ruled(DROPPED))
        self._insisting = False

    def build(self, first: Collection[str] = ()) -> dict[str, Derivation | None]:
        """The derivation of each word, and of each form on the way to its root. A base comes before its words."""
        self._insisting = True
        self._build(first)
        self._insisting = False
        self._build(self._wanted)
        return self._built

    def _build(self, words: Collection[str]) -> None:
        """Most words need no search: they are whole, or their plain last suffix is on a base that is cut aright."""
        built, known, wanted, old = self._built, self.cuts, self._wanted, self._old
        special = self._pinned.union(self._roots)
        for word in filterfalse(built.__contains__, sorted(words, key=len)):
            cuts, step = wanted[word], old(word)
            if word in special or (step and step.rule):
                self._settle(word, cuts, self._roots.get(word))
            elif not cuts:
                built[word], known[word] = None, cuts
            elif step and step.kind == SUFFIX and cuts[-1] == len(step.base) and known.get(step.base) == cuts[:-1]:
                built[word], known[word] = step, cuts
            else:
                self._settle(word, cuts)

    def _settle(self, form: str, cuts: Cuts | None, root: int | None = None) -> None:
        """`cuts` is None if the form is to stay as it is. `root` is the place of its root among its pieces."""
        built, known = self._built, self.cuts
        if not self._insisting or cuts is None:
            cuts = self._wanted.get(form, cuts)
        step = self._old(form)
        demands: Sequence[tuple[str, Cuts | None]]
        if form in self._pinned:
            step, cuts = self._grammar.derivation(form), None
        elif step and step.rule and is_opaque(step) and _by_tree(form, self._old) == cuts:
            cuts = None
        if cuts is None:
            demands = [(parent, None) for parent in step.parents] if step else ()
        else:
            step, demands = self._best(form, cuts, step, root) if cuts else (None, ())
        if step is None:
            built[form], known[form] = None, ()
            return
        if rule := step.rule:  # its base may be as long as it is, and lead back to it
            built[form], known[form] = None, ()
        for parent, inner in demands:
            if parent not in built:
                self._settle(parent, inner, None if root is None else _inner_root(step, root))
        if not rule:
            built[form], known[form] = step, _joined(step, known.__getitem__)
        elif not any(is_built_on(parent, form, built.get) for parent in step.parents):
            del built[form]
            built[form] = step
            known[form] = _joined(step, known.__getitem__) if _is_simple(step) else _by_tree(form, built.get)

    def _best(
        self, form: str, cuts: Cuts, old: Derivation | None, root: int | None
    ) -> tuple[Derivation | None, Demands]:
        best: tuple[Derivation | None, Demands] = None, []
        least = len(cuts) + 0.5
        if old and (demands := demands_of(old, cuts)) and (root is None or _spares_root(old, cuts, root)):
            best, least = (old, demands), self._errors(old, demands)
            if least and old.rule and old.base in self._wanted and not self._insisting:
                least -= 1
            if not least:
                return best
        for step, lost in self._roles.steps(form, cuts, root):
            if lost >= least:
                break
            demands = demands_of(step, cuts, lost)
            is_allowed = demands and not (self._has_dropped and self._grammar.is_dropped(step.transform))
            if demands and is_allowed and (lost := lost + self._errors(step, demands)) < least:
                best, least = (step, demands), lost
                if not lost:
                    break
        return best if least < len(cuts) or best[0] is old else (None, [])

    def _errors(self, step: Derivation, demands: Demands) -> int:
        """How many cuts would be wrong for building on these parents."""
        errors = 0
        for parent, cuts in demands:
            own = self.cuts.get(parent)
            if own is None:
                if parent in self._pinned:
                    own = _by_tree(parent, self._grammar.derivation)
                else:
                    own = cuts if self._insisting else self._wanted.get(parent, cuts)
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


def _spares_root(step: Derivation, cuts: Cuts, root: int) -> bool:
    return root < len(cuts) if step.kind == SUFFIX else root > 0 or step.kind == COMPOUND


def _inner_root(step: Derivation, root: int) -> int | None:
    return None if step.kind == COMPOUND else max(root - (step.kind == PREFIX), 0)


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
