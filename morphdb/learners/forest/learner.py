"""The forest learner: weighs every candidate derivation against all the others at once. See docs/forest.md."""

from collections.abc import Iterable, Mapping

import numpy as np

from morphdb.learners.arrays import release_memory
from morphdb.learners.forest.affixes import elect
from morphdb.learners.forest.choice import choose
from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.fitting import Model
from morphdb.learners.forest.recutting import proposals, recut_by_reuse
from morphdb.learners.forest.settings import Settings
from morphdb.learners.forest.table import Names, Table
from morphdb.learners.forest.text import Text
from morphdb.learners.forest.tidy import tidy
from morphdb.learners.forest.tidy.joints import fuse_lonely_pairs
from morphdb.learners.hyphens import counts_for_learning, split_hyphenated_words
from morphdb.learners.inflection.step import find_inflection
from morphdb.learners.morphemes.processes.step import plain_counts, undo_processes
from morphdb.learners.morphemes.step import find_morphemes
from morphdb.learners.progress import part
from morphdb.learners.steps import Learner, Step
from morphdb.model.grammar import Grammar
from morphdb.model.values import Derivation, Root

FEWEST_WORDS = 10
FITTING, TIDYING = 0.5, 0.7  # the shares of the step's time that have gone when these end


def derive(grammar: Grammar, settings: Settings) -> Iterable[Derivation | Root]:
    words = plain_counts(grammar, counts_for_learning(grammar, settings))
    if len(words) < FEWEST_WORDS:
        return ()
    with part(0, FITTING):
        draft = Draft(grammar, words, _likeliest(grammar, words, settings))
    release_memory()
    draft.prune()
    if settings.tidy:
        with part(FITTING, TIDYING):
            tidy(draft)
    if not settings.reuse:
        return draft.derivations.values()
    with part(TIDYING, 1):
        chance = recut_by_reuse(grammar, draft, settings.splitting)
    if settings.tidy:
        fuse_lonely_pairs(draft)  # reuse has parted them again
        draft.prune()
    return proposals(grammar, draft.table, chance)


def _likeliest(grammar: Grammar, words: Mapping[str, int], settings: Settings) -> Table:
    text = Text(list(words), grammar.orthography)
    affixes = elect(text, settings, grammar.is_dropped)
    if len(affixes) == 1:
        return Table.of(Names(words), ())
    model = Model(text, affixes, np.fromiter(words.values(), float), settings)
    return choose(model.fit(), model, list(words))


LEARNER = Learner(
    "forest",
    Settings,
    (
        Step("hyphens", split_hyphenated_words, cost=0.5),
        Step("processes", undo_processes, cost=1),
        Step("derivations", derive, cost=15),
        Step("morphemes", find_morphemes, cost=2),
        Step("inflection", find_inflection),
    ),
)
