"""Judges each spelling rule by how often it applies where it could, and moves words to the bases that this favours."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

import numpy as np

from morphdb.learners.arrays import NONE, Array
from morphdb.learners.forest.draft import Draft, sample
from morphdb.learners.forest.graph import NO_RULE
from morphdb.learners.forest.table import Key, Table
from morphdb.learners.forest.text import VOWEL_SAMPLE, code_points
from morphdb.model.letters import vowels
from morphdb.model.rules import Rule
from morphdb.model.values import SUFFIX, Derivation

FEWEST_USES = 4
REGULAR = 0.4  # of the joints that a rule fits, the share that it must change to be spread to others
STRAY = 0.25  # below this share, it is no rule
COMMON_RULE = 0.001  # unless it makes this share of all words
LEADING = 0.2  # of the commonest affix's uses
SURE = 0.75  # of the words that a rule and a suffix could spell, the share that they do, for them to take the rest
CONTEXT = 3  # letters before a suffix that tell hope from hop, first by which of them are vowels
EXAMPLES = 1500


def drop_stray_rules(draft: Draft) -> None:
    """Carlus is not Carlo + {o|u}s, since o stays o before nearly every s. A longer suffix is proof enough."""
    table = draft.table
    rates = _rates(table, _ruled(table))
    for step in table[table.is_ruled & (table.letters == 1)]:
        if step.rule and step.rule.old:
            times, rate = rates[step.rule, step.affix]
            if rate < STRAY and times < COMMON_RULE * len(draft.words):
                draft.remove(step.form)


def spread_rules(draft: Draft) -> None:
    """enem-ies becomes enemy + {y|i}es. A rule that takes off a leading suffix is a swap, and is not spread."""
    table, endings = draft.table, _Endings(list(draft.words))
    leading = LEADING * table.most_uses
    left: dict[str, str] = {}
    met = _regular(table)
    common = [text for (text, kind), rows in table.uses.items() if kind == SUFFIX and len(rows) > leading / 5]
    alike = [(rule, text) for rule, suffix in met for text in common if rule.new and text[0] == suffix[0]]
    for rule, suffix in dict.fromkeys(met + alike):
        if table.times((rule.old, SUFFIX)) > leading:
            continue
        offers, is_met = _offers(draft, rule, suffix, endings), (rule, suffix) in met
        steps = list(map(draft.derivations.get, offers))
        ended = sum([step.kind == SUFFIX and step.affix.endswith(suffix) for step in steps if step])
        rate = ended / (len(steps) + 1)
        for (form, base), step in zip(offers.items(), steps, strict=True):
            is_open = _hangs_on_little(draft, step) if step else rate > SURE and not table.suffixed(form)
            is_open &= is_met or (rate > SURE and step is not None and step.affix != suffix)
            if rule.new and step and step.affix == rule.new + suffix:  # lad-ies
                is_open |= is_met or rate > SURE
            confidence = step.confidence if step else round(rate, 3)
            if is_open and draft.put(Derivation(form, base, suffix, SUFFIX, rule, confidence)) and step:
                left[step.base] = base
    for stem, word in left.items():  # enem-y, now that nothing else is built on enem
        remaining = [step.form for step in table.suffixed(stem) if draft.is_current(step)]
        if remaining == [word] and stem not in draft.derivations:
            draft.remove(word)


def settle_rivals(draft: Draft) -> None:
    """Where hop and hope are both words, give hoped to the one that its letters and their frequencies favour."""
    words, table, forms, endings = draft.words, draft.table, draft.table.names.forms, _Endings(list(draft.words))
    rivals, dropped, sounds = [], Counter[tuple[Rule, str, bool]](), vowels(sample(list(words), VOWEL_SAMPLE))

    @cache
    def edges(end: str) -> list[str]:
        shape = "".join("VC"[letter not in sounds] for letter in end)
        return [shape[-2:], *(shape + end[len(end) - size :] for size in range(CONTEXT + 1))]

    @cache
    def is_paired(letters: str) -> Array:
        """By form: whether it is a word that these letters make another word of; and whether it is that other."""
        longer = endings.numbers(letters)
        shorter = np.array([forms.find(word[: -len(letters)]) for word in forms.at(longer)], int)
        found, both = np.zeros((2, len(forms)), bool), (shorter != NONE) & (shorter < len(words))
        found[0, shorter[both]] = found[1, longer[both]] = True
        return found

    for rule, suffix in ((rule, suffix) for rule, suffix in _regular(table) if not rule.new):
        rows = table.uses[suffix, SUFFIX]
        rows = rows[np.isin(table.rule[rows], (NO_RULE, table.names.rules.find(rule))) & table.on_word[rows]]
        has_rival = is_paired(rule.old)[table.is_ruled[rows].astype(int), table.base[rows]]
        rivals += [(rule, step, trunk) for step in table[rows[has_rival]] if len(trunk := step.trunk) >= CONTEXT]
        settled = table[sample(rows[~has_rival], EXAMPLES)]
        for (end, drops), times in Counter([(step.trunk[-CONTEXT:], bool(step.rule)) for step in settled]).items():
            for edge in edges(end):
                dropped[rule, edge, drops] += times
    for rule, step, trunk in rivals:
        chance = 0.5
        for edge in edges(trunk[-CONTEXT:]):
            times = dropped[rule, edge, True]
            chance = (times + 2 * chance) / (times + dropped[rule, edge, False] + 2)
        longer, shorter = (max(words[form], 1) ** 0.25 for form in (trunk + rule.old, trunk))
        drops = trunk + trunk[-1] + step.affix in words or chance * longer > (1 - chance) * shorter
        better = step._replace(base=trunk + rule.old, rule=rule) if drops else step._replace(base=trunk, rule=None)
        if draft.is_current(step):
            draft.put(better)


def _hangs_on_little(draft: Draft, step: Derivation) -> bool:
    return step.kind == SUFFIX and not step.rule and step.base not in draft.words and not draft.inner(step)


def _ruled(table: Table) -> Counter[tuple[Rule, str]]:
    """How often each change of letters is met before each suffix."""
    names, rows = table.names, np.flatnonzero(table.is_ruled)
    pairs = Counter(zip(table.rule[rows].tolist(), table.affix[rows].tolist(), strict=True))
    spelled = ((names.rules[rule], names.affixes[affix][0], times) for (rule, affix), times in pairs.items())
    return Counter({(rule, suffix): times for rule, suffix, times in spelled if rule and rule.old})


def _rates(table: Table, ruled: Counter[tuple[Rule, str]]) -> dict[tuple[Rule, str], tuple[int, float]]:
    """For a change of letters and a suffix's first letter: its uses, and their share of the joints that it fits."""
    uses = Counter[tuple[Rule, str]]()
    for (rule, suffix), times in ruled.items():
        uses[rule, suffix[0]] += times
    rows = np.flatnonzero(table.is_suffix & (table.on_word | table.is_ruled))
    firsts = table.names.affixes.measured(_first_letter)[table.affix[rows]]
    joints, sizes = np.unique(table.joint[rows].astype(np.int64) << 32 | firsts, return_counts=True)
    fitting = {
        chr(joint >> 32) + chr(joint & 0xFFFFFFFF): n for joint, n in zip(joints.tolist(), sizes.tolist(), strict=True)
    }
    return {(rule, first): (n, n / fitting[rule.old[-1] + first]) for (rule, first), n in uses.items()}


def _first_letter(affix: Key) -> int:
    return ord(affix[0][0])


def _regular(table: Table) -> list[tuple[Rule, str]]:
    """The regular changes, each with a suffix that it is met before. The commonest come first."""
    ruled = _ruled(table)
    regular = {key for key, (times, rate) in _rates(table, ruled).items() if times >= FEWEST_USES and rate >= REGULAR}
    return [(rule, suffix) for (rule, suffix), _ in ruled.most_common() if (rule, suffix[0]) in regular]


class _Endings:
    """Finds the words that have an ending."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words, self._points = words, code_points("\n".join(["", *words]))
        self._ends = np.cumsum(np.fromiter(map(len, words), np.int32, len(words)) + 1)
        self._found = {"": np.arange(len(words))}

    def __getitem__(self, ending: str) -> list[str]:
        return list(map(self._words.__getitem__, self.numbers(ending).tolist()))

    def numbers(self, ending: str) -> Array:
        if ending not in self._found:
            among = self.numbers(ending[1:])
            self._found[ending] = among[self._points.take(self._ends.take(among) - len(ending)) == ord(ending[0])]
        return self._found[ending]


def _offers(draft: Draft, rule: Rule, suffix: str, endings: _Endings) -> dict[str, str]:
    """The words that a rule and a suffix could spell from other words, each with its base."""
    words, ending, old = draft.words, rule.new + suffix, rule.old
    size = len(ending)
    return {
        form: base
        for form in endings[ending]
        if (base := form[:-size] + old) in words and len(form) > size + 1 and base != form
    }
