"""Tells spelling rules from suffixes."""

from collections import defaultdict

from morphdb.learners.forest.draft import Draft, sample
from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import SUFFIX

ONE_LETTER = 0.8  # a suffix that follows the same letter this often has lost that letter to its stems
REPLACING, AS_COMMON = 0.6, 0.5  # of the longer suffix's uses; and the shorter's, against those
CONTRASTING = 0.25  # of the stems that double before a suffix


def restore_clipped_suffixes(draft: Draft) -> None:
    """The -d that follows only e is the commoner -ed, with the e written once: bake + <e>ed."""
    table = draft.table
    for text, kind in table.uses:
        letter, clipped = text[0], (text[1:], kind)
        if kind == SUFFIX and 0 < table.times(clipped) < table.times((text, kind)):
            rows = table.uses[clipped]
            follows = table.joint[rows] == ord(letter)
            if sample(follows).sum() > ONE_LETTER * len(sample(follows)):
                for step in table[rows[follows & ~table.is_ruled[rows]]]:
                    draft.put(step._replace(affix=text, rule=Rule(letter)))


def return_changed_letters(draft: Draft) -> None:
    """The -ies that nearly always takes the place of a y is the commoner -es, after a y that is written i."""
    table, by_suffix = draft.table, defaultdict(list)
    for step in table[table.is_ruled & (table.letters > 2)]:
        if step.rule and not step.rule.new and step.rule.old not in ("", step.affix[0]):
            by_suffix[step.affix, step.rule.old].append(step)
    for (text, old), steps in by_suffix.items():
        longer, shorter = table.times((text, SUFFIX)), table.times((text[1:], SUFFIX))
        if len(steps) > REPLACING * longer and shorter > AS_COMMON * len(steps):
            for step in steps:
                draft.put(step._replace(affix=text[1:], rule=Rule(old, text[0])))


def keep_contrasts(draft: Draft) -> None:
    """Where stems take a suffix both with doubling and without, the extra letter means something and is a suffix's."""
    table, by_suffix = draft.table, defaultdict(list)
    for step in table[table.rule == table.names.rules.find(DOUBLE)]:
        by_suffix[step.affix].append(step)
    for text, steps in by_suffix.items():
        plain = [(draft.derivations.get(step.base + text), step.base) for step in steps]
        if sum(other is not None and other.base == base for other, base in plain) > CONTRASTING * len(steps):
            for step in steps:
                draft.put(step._replace(affix=step.form[len(step.base) :], rule=None))
