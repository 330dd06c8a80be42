"""Decides whether a word's last letter is a suffix, as the o of Spanish gato is, or its stem's, as in English make."""

from collections import Counter, defaultdict
from itertools import permutations

from morphdb.learners.arrays import NONE, Array
from morphdb.learners.forest.affixes import LEFT
from morphdb.learners.forest.draft import Draft, mean, sample, share
from morphdb.learners.forest.table import Table
from morphdb.model.rules import Rule
from morphdb.model.values import SUFFIX, Derivation

FEWEST_STEMS = 5
BUILT_ON = 0.3  # free suffixes for each word that the letter ends
AMONG_FREE = 0.2  # the mean freedom of the other suffixes that its stems take
AMONG_VERY_FREE, LESS_FREE = 0.3, 2.5  # or they are this free, and this many times as free as the letter

LONG_ROOT = 7  # letters; shorter roots differ in their last by chance
FEWEST_PAIRS = 10
PAIRED_ROOTS = 0.03  # of all long roots


def absorb_final_letters(draft: Draft) -> None:
    """mak-e and mak-ing become make and make + <e>ing.

    A letter belongs to the stem if the words that it ends go on to take the suffixes that whole words take, and the
    suffixes that replace it are of that kind too.
    """
    table, renamed = draft.table, set()
    letters = _stem_letters(table)
    absorbed = [step for letter in letters for step in table[_ending_words(table, letter)]]
    for step in sorted(absorbed, key=lambda step: (-draft.words[step.form], step.form)):
        if step.rule or not draft.is_current(step):
            continue
        if step.base not in draft.derivations:
            draft.remove(step.form)
        elif draft.inner(step):
            draft.fuse(step)
        else:
            continue
        if step.base not in renamed:
            renamed.add(step.base)
            for sibling in table.suffixed(step.base):
                is_rival = len(sibling.affix) == 1 and sibling.form in draft.words
                if sibling is not step and not sibling.rule and not is_rival and draft.is_current(sibling):
                    draft.put(_moved(sibling, step, table))
    for step in (
        step for letter, is_bound in letters.items() if is_bound for step in table[table.uses[letter, SUFFIX]]
    ):
        if draft.is_current(step) and step.form in draft.words:
            draft.remove(step.form)
        elif draft.is_current(step):
            for child in filter(draft.is_current, table.suffixed(step.form)):
                draft.fuse(child)


def part_final_letters(draft: Draft) -> None:
    """Where many roots come in pairs that differ in the same two last letters, those letters are suffixes.

    In a prefixing language the model misses them, since a prefix has already explained each word.
    """
    table, forms = draft.table, draft.table.names.forms
    is_wanted = table.names.are_words() | (table.tally(table.base[table.side == LEFT]) > 0)
    endings: dict[str, str] = defaultdict(str)
    for root in sorted(forms.at(is_wanted & (table.rows_by_form() == NONE) & (forms.measured(len) > 3))):
        endings[root[:-1]] += root[-1]
    long = [letters for trunk, letters in endings.items() if len(trunk) + 1 >= LONG_ROOT]
    alone = Counter("".join(long))
    together = Counter(pair for letters in long if len(letters) > 1 for pair in permutations(letters, 2))
    least = max(FEWEST_PAIRS, PAIRED_ROOTS * alone.total() / 2)
    paired = {pair: round(n / alone[pair[0]], 3) for pair, n in together.items() if n >= least}
    for trunk, letters in endings.items() if paired else ():
        for pair in permutations(letters, 2):
            for letter in pair if pair in paired else ():
                draft.put(Derivation(trunk + letter, trunk, letter, confidence=paired[pair]))


def _stem_letters(table: Table) -> dict[str, bool]:
    """The letters that belong to their stems, each with whether it is never a suffix at all."""
    is_free = table.on_word & (table.inner == NONE)
    freedom = {text: share(is_free, rows) for (text, kind), rows in table.uses.items() if kind == SUFFIX}
    found = {}
    for letter in (text for text in freedom if len(text) == 1):
        rows = _ending_words(table, letter)
        steps = table[sample(rows)]
        built_on = mean(steps, lambda step: sum(freedom[child.affix] for child in table.suffixed(step.form)))
        siblings = [other for step in steps for other in table.suffixed(step.base) if other is not step]
        theirs = mean(siblings, lambda step: freedom[step.affix])
        is_bound = theirs > max(AMONG_VERY_FREE, LESS_FREE * freedom[letter])
        if len(rows) >= FEWEST_STEMS and (is_bound or (built_on > BUILT_ON and theirs > AMONG_FREE)):
            found[letter] = is_bound
    return found


def _ending_words(table: Table, letter: str) -> Array:
    """The rows in which it makes a word of an unseen stem."""
    rows = table.uses[letter, SUFFIX]
    return rows[table.is_word[rows] & ~table.on_word[rows]]


def _moved(sibling: Derivation, absorbed: Derivation, table: Table) -> Derivation:
    """The same form, built on the longer stem: mak-es is make + s, and mak-ing is make + <e>ing."""
    rest = sibling.affix.removeprefix(absorbed.affix)
    if table.times((rest, SUFFIX)) > table.times((sibling.affix, SUFFIX)):
        return sibling._replace(base=absorbed.form, affix=rest)
    return sibling._replace(base=absorbed.form, rule=Rule(absorbed.affix))
