"""A word's lemma: the one name that all the forms of its paradigm share.

A word belongs to a stem of an inflection class if the rest of it is a cell of that class, wherever its cuts fall:
come-r and comi-ó are both com. Failing that, its inflectional affixes come off one by one. A word that the corpus
lacks is treated in just the same way.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from morphdb.model.classes import Cell
from morphdb.model.grammar import Grammar
from morphdb.model.values import PREFIX, SUFFIX, Affix, Derivation

SHORTEST_STEM = 2
SHORTEST_UNCUT = 3  # letters of a stem that is looked for where there is no cut: por is no form of po
FEWEST_FORMS = 3  # of such a stem, if it is to outrank one at a cut
LONGEST_ENDING = 9  # that is looked for where there is no cut


class Layers(NamedTuple):
    """A word as its suffixes build it up: unlock, unlocker, unlockers.

    The two sides are taken apart, so un + [lock + ed] and [un + lock] + ed are alike. An inflectional prefix is
    set aside, and any other goes on every stem, as the left half of a compound does.
    """

    stems: tuple[str, ...]
    suffixes: tuple[str, ...] = ()  # the one that makes each stem after the first
    prefixes: tuple[str, ...] = ()

    def after(self, step: Derivation, inflects: Callable[[Affix], bool]) -> "Layers":
        """The layers of a derivation's form, if these are its base's."""
        stems, suffixes, prefixes = self
        form, base, affix, kind, _, _ = step
        if kind == SUFFIX:
            whole = form if stems[-1] == base else step.transform.spell(stems[-1]) or stems[-1] + affix
            return Layers((*stems, whole), (*suffixes, affix), prefixes)
        if kind == PREFIX and inflects(Affix(affix, kind)):
            return Layers(stems, suffixes, (affix, *prefixes))
        if form.endswith(base):
            front = form.removesuffix(base) + base.removesuffix(stems[-1]) * base.endswith(stems[-1])
            return Layers(tuple([front + stem for stem in stems]), suffixes)
        return Layers(tuple([step.transform.spell(stem) or affix + stem for stem in stems]), suffixes)

    def splits(self, spelled: Mapping[str, str]) -> list[tuple[str, str]]:
        """Each stem and ending that the word might be: at its cuts, and wherever it ends as `spelled` allows."""
        stems, suffixes, _ = self
        whole, found = stems[-1], [(stem, "".join(suffixes[place:])) for place, stem in enumerate(stems)]
        for cut in range(max(SHORTEST_UNCUT, len(whole) - LONGEST_ENDING), len(whole)):
            if whole[cut:] in spelled and (stem := whole[:cut]) not in stems:
                found.append((stem, spelled[whole[cut:]]))
        return found


class Place(NamedTuple):
    """Where a word stands: its lemma, and the stem and the cell that make it."""

    lemma: str
    stem: str
    cell: Cell


def layers_of(grammar: Grammar, form: str, path: Sequence[Derivation]) -> Layers:
    layers = Layers((path[-1].base if path else form,))
    for step in reversed(path):
        layers = layers.after(step, grammar.inflects)
    return layers


def place_of(grammar: Grammar, form: str, path: Sequence[Derivation] | None = None) -> Place:
    """`path` is the form's derivations, outermost first, if they are not the stored ones. Rulings play no part."""
    layers = layers_of(grammar, form, grammar.path(form) if path is None else path)
    stems, suffixes, prefixes = layers
    for depth in reversed(range(len(stems))):
        inner, outer = Layers(stems[: depth + 1], suffixes[:depth]), suffixes[depth:]
        is_last = not depth or not grammar.inflects(Affix(suffixes[depth - 1]))
        is_pinned = grammar.is_pinned(stems[depth])  # cut by hand, so these cuts are the only ones
        if (is_last or not is_pinned) and (found := _in_a_class(grammar, inner, is_pinned)):
            lemma, stem, ending = found
            own = suffixes[stems.index(stem) : depth] if stem in inner.stems else (ending,)
            return Place(lemma, stem, Cell(prefixes, own + outer))
        if is_last:
            break
    members = grammar.members(stems[depth])
    return Place(members[0].lemma if members else stems[depth], stems[depth], Cell(prefixes, outer))


def _in_a_class(grammar: Grammar, layers: Layers, is_pinned: bool) -> tuple[str, str, str] | None:
    """The lemma, stem and ending. Of two stems, the longer wins: the learner set it apart from the other.

    But a stem with few forms comes last, if the word is not cut there: señor-es is no form of señore-a.
    """
    classes = grammar.classes
    if not (endings := classes.endings):
        return None
    best, strongest, whole = None, (False, 0), layers.stems[-1]
    for stem, ending in [(whole, "")] if is_pinned else layers.splits(classes.spelled):
        if (True, len(stem)) > strongest and (shares := endings.get(ending)):
            for member in grammar.members(stem):
                claim = stem in layers.stems or member.forms >= FEWEST_FORMS or whole == member.lemma, len(stem)
                if member.like in shares and claim >= strongest:
                    best, strongest = (member.lemma, stem, ending), claim
    return best


def lemma_of(grammar: Grammar, form: str, path: Sequence[Derivation] | None = None) -> str:
    """The same, with what the user has ruled."""
    rulings, lemma = grammar.classes.rulings, _shared(grammar, form, path)
    leader = rulings.leader.get(form, form)
    for word in (form, leader):
        for first, second in rulings.apart.get(word, ()):
            other = second if word == first else first
            leaves = other == lemma or other in rulings.named or (word == first and word != lemma)
            if leaves and form not in rulings.named and _shared(grammar, other, None) == lemma:
                return leader
    return lemma


def _shared(grammar: Grammar, form: str, path: Sequence[Derivation] | None) -> str:
    rulings = grammar.classes.rulings
    if form in rulings.named:
        return rulings.named[form]
    if form in rulings.leader:
        return place_of(grammar, rulings.leader[form]).lemma
    return place_of(grammar, form, path).lemma
