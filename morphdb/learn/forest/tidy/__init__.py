"""Passes over the chosen derivations, for what shows only in the grammar as a whole."""

from morphdb.learn.forest.draft import Draft
from morphdb.learn.forest.tidy.bases import drop_stray_rules, settle_rivals, spread_rules
from morphdb.learn.forest.tidy.joints import fuse_bound_letters, split_amalgams
from morphdb.learn.forest.tidy.letters import absorb_final_letters, part_final_letters
from morphdb.learn.forest.tidy.rules import keep_contrasts, restore_clipped_suffixes, undo_swaps
from morphdb.learn.forest.tidy.variants import link_variants

SKIP = ()
PASSES = (
    undo_swaps,
    absorb_final_letters,
    restore_clipped_suffixes,
    link_variants,
    drop_stray_rules,
    spread_rules,
    settle_rivals,
    part_final_letters,
    fuse_bound_letters,
    split_amalgams,
    keep_contrasts,
)


def tidy(draft: Draft) -> None:
    for run in PASSES:
        if run.__name__[:3] in SKIP: continue
        run(draft)
        draft.prune()
