"""Finds the stems that have several shapes: kitab- is kitap, stopp- is stop, pued- is pod-, and häus- is haus.

A change is a rule if it leads from far more bound stems to another stem than chance would, and if the two stems of
its pairs take different affixes, as two shapes of one stem do.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import sqrt

from morphdb.learners.morphemes.alphabet import sample
from morphdb.learners.morphemes.survey import APOSTROPHE, Side, change_of
from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import SUFFIX

STUDIED = 200  # bound stems with each last letter, from which the rules are learned
SHORTEST_STEM = 3
DEEPEST = 4  # how far from the joint a change may lie
LONGEST_NEW = 2
FEWEST_PAIRS = 4
LOW_RATE, MORE_PAIRS = 0.1, 7  # a rule that explains so few of the stems that it fits needs more pairs
LIFT = 3.0  # a rule finds this many times as many pairs as chance does
ALIKE = 0.22  # about the most that the two stems of a change at the edge may be alike in their affixes
REGULAR, MARGIN = 0.2, 0.4  # umlaut and doubling are set off less neatly, and must make up for it in their rate
COMMON = 0.01  # a rule that this share of the derivations already use need not prove its rate again
ENDING = 0.15  # a letter with this share of the commonest affix's uses is an affix, and no rule drops it

Use = tuple[str, bool]  # a morph, and whether the word ends with it
Place = tuple[str, bool, str]  # what a change writes, whether inside the stem, and beside which letter of an affix


@dataclass
class Trial:
    """A rule, and the shapes that it would explain, each with its stem."""

    rule: Rule
    pairs: dict[str, str]
    beside: str = ""
    fitted: int = 0  # the bound stems that look as the rule would leave them
    weight: float = 0.0  # its pairs, each shared with the rivals that fit as well: bat is as near to bet as to bit
    by_chance: float = 0.0


class Stems:
    def __init__(self, side: Side) -> None:
        self._side, self._words, self._vowels = side, side.grammar.words, sorted(side.vowels)
        derivations = side.grammar.derivations
        roots = [trunk for trunk in side.by_trunk if not (step := derivations.get(trunk)) or step.kind != side.kind]
        self._roots = {t for t in roots if not side.inner(side.by_trunk[t][0].step.base)}
        roots += [word for word in self._words if word not in derivations] if roots else ()
        self._stems = dict.fromkeys(roots if side.kind == SUFFIX else map(side.outward, roots))  # turned outward
        self._used = Counter([change_of(joint.step) for joint in side.changed()])
        self._most_uses = max(map(len, side.by_morph.values()), default=0)

    def rules(self) -> dict[Rule, str]:
        """Those that pay, the best first, each with the letter of the affix that it needs, if any.

        Each is judged on the stems that better ones have left."""
        rules, taken = dict[Rule, str](), set[str]()
        for trial in sorted(self._trials(), key=lambda t: (-t.weight * len(t.pairs) / (t.fitted + 2), t.rule)):
            trial.pairs = {shape: stem for shape, stem in trial.pairs.items() if taken.isdisjoint((shape, stem))}
            if self._pays(trial):
                rules.setdefault(trial.rule, trial.beside)
                taken |= trial.pairs.keys()
        return rules

    def _uses(self, trunk: str) -> set[Use]:
        return {(joint.morph, joint.step.form in self._words) for joint in self._side.by_trunk.get(trunk, ())}

    def _trials(self) -> list[Trial]:
        """Every change of one letter, near the joint, that leads from a stem to a bound stem."""
        outward, shapes = self._side.outward, self._shapes()
        found: dict[Place, dict[str, list[tuple[str, str, float]]]] = defaultdict(lambda: defaultdict(list))
        fitted, doubled = Counter[Place](), []
        places = [list(self._places(shape)) for shape in shapes]
        last_letters = self._last_letters({before for own in places for before, _, after, _ in own if not after})
        for shape, own in zip(shapes, places, strict=True):
            for before, new, after, beside in own:
                fitted[place := (new, bool(after), beside)] += 1
                between = self._between(before, after) if after else last_letters[before]
                rivals = [old for old in between if old not in (new, beside)]
                for old in rivals:
                    found[place][old].append((shape, before + old + after, 1 / len(rivals)))
            if self._side.kind == SUFFIX and shape[-1] == shape[-2]:
                doubled.append(shape)
        pairs = {shape: shape[:-1] for shape in doubled if shape[:-1] in self._stems}
        trials, usual = [Trial(DOUBLE, pairs, "", len(doubled), len(pairs))], self._usual_letters()
        for (new, is_inner, beside), by_old in found.items():
            weights, letters = {old: sum(hit[2] for hit in hits) for old, hits in by_old.items()}, usual[is_inner]
            for old, hits in by_old.items():
                if len(hits) >= FEWEST_PAIRS and self._is_natural(old, new, is_inner):
                    rule = Rule(old, outward(new), "inner" if is_inner else "change")
                    pairs = {shape: outward(stem) for shape, stem, _ in hits}
                    odds = letters[old] / max(letters.total() - letters[old], 1)
                    by_chance = odds * (sum(weights.values()) - weights[old])
                    trials.append(Trial(rule, pairs, beside, fitted[new, is_inner, beside], weights[old], by_chance))
        return trials

    def _shapes(self) -> list[str]:
        """Bound roots: so many for each letter at the joint, so that a rare letter's rule is not missed."""
        side, found = self._side, list[str]()
        for _, trunks in sorted(side.by_edge.items()):
            roots = [t for t in trunks if len(t) >= SHORTEST_STEM and t in self._roots and APOSTROPHE not in t]
            found += sample(list(filter(side.is_bound, sample(sorted(roots), 4 * STUDIED))), STUDIED)
        return found

    def _last_letters(self, beginnings: Iterable[str]) -> dict[str, str]:
        """The letters that make a stem of each."""
        letters = dict.fromkeys(beginnings, "")
        for stem in [stem for stem in self._stems if stem[:-1] in letters]:
            letters[stem[:-1]] += stem[-1]
        return letters

    def _between(self, before: str, after: str) -> list[str]:
        """The vowels that stems have between this beginning and this end."""
        return [vowel for vowel in self._vowels if vowel not in after and before + vowel + after in self._stems]

    def _usual_letters(self) -> tuple[Counter[str], Counter[str]]:
        """How often each letter is the last of a stem, and how often each vowel is near its end."""
        some = sample(self._stems, 10 * STUDIED)
        near = (letter for stem in some for letter in stem[1:-1][1 - DEEPEST :] if letter in self._side.vowels)
        return Counter(stem[-1] for stem in some), Counter(near)

    def _places(self, shape: str) -> Iterator[tuple[str, str, str, str]]:
        """Each way that a change may have written part of a shape: at the edge, or in its last run of vowels."""
        side, vowels = self._side, self._side.vowels
        joints, shape = side.by_trunk[shape], side.outward(shape)
        for size in range(min(LONGEST_NEW, len(shape) - 2) + 1):
            yield shape[: len(shape) - size], shape[len(shape) - size :], "", ""
        if side.kind != SUFFIX:
            if shape[-1] in vowels:  # Indonesian mem-ukul has lost a p, and men-ulis a t
                yield from ((shape, "", "", x) for x in sorted({joint.morph[-1] for joint in joints} - vowels))
            return
        end = len(shape)
        while end > 1 and shape[end - 1] not in vowels:
            end -= 1
        while end > max(len(shape) - DEEPEST, 1) and shape[end - 1] in vowels:
            if end < len(shape):
                yield shape[: end - 1], shape[end - 1], shape[end:], ""
                if end > 2 and shape[end - 2] in vowels:
                    yield shape[: end - 2], shape[end - 2 : end], shape[end:], ""
            end -= 1

    def _is_natural(self, old: str, new: str, is_inner: bool) -> bool:
        """A vowel changes into vowels and a consonant into a consonant. To add, drop or swap an affix is no rule."""
        vowels = self._side.vowels
        if is_inner:
            return old in vowels
        if not new:
            return not self._is_ending(old)
        if self._is_ending(old) and (old in vowels or self._is_ending(new)):
            return False
        if len(new) > 1 and (new[0] in (old, new[1]) or (old in vowels and new[1] not in vowels)):
            return False
        return (old in vowels) == (new[0] in vowels) or (len(new) == 1 and new in vowels)

    def _is_ending(self, letter: str) -> bool:
        return len(self._side.by_morph.get(letter, ())) > ENDING * self._most_uses

    def _pays(self, trial: Trial) -> bool:
        pairs, rate = trial.pairs, len(trial.pairs) / (trial.fitted + 2)
        is_proven = trial.weight > LIFT * (trial.by_chance + 1) and (rate > LOW_RATE or len(pairs) >= MORE_PAIRS)
        if len(pairs) < FEWEST_PAIRS or not (is_proven or self._used[trial.rule] > COMMON * self._side.size):
            return False
        ours = Counter([use for shape in pairs for use in self._uses(shape)])
        theirs = Counter([use for stem in pairs.values() for use in self._uses(stem)])
        if sum(map(self._side.grammar.is_stem, pairs.values())) < len(pairs) / 10:
            return False
        likeness = sum(sqrt(n * theirs[use]) for use, n in sorted(ours.items()))
        likeness /= sqrt(ours.total() * theirs.total()) or 1
        if trial.rule.kind == "change":
            return likeness < ALIKE + rate / 4
        return rate > REGULAR and likeness < rate + MARGIN
