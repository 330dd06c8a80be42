"""Passes over the chosen derivations, for what shows only in the grammar as a whole."""

from morphdb.learn.forest.draft import Draft
from morphdb.learn.forest.tidy.joints import fuse_bound_letters, split_amalgams
from morphdb.learn.forest.tidy.letters import absorb_final_letters, part_final_letters
from morphdb.learn.forest.tidy.rules import keep_contrasts, restore_clipped_suffixes, undo_swaps
from morphdb.learn.forest.tidy.variants import link_variants

PASSES = (
    undo_swaps,
    absorb_final_letters,
    restore_clipped_suffixes,
    link_variants,
    part_final_letters,
    fuse_bound_letters,
    split_amalgams,
    keep_contrasts,
)


def tidy(draft: Draft) -> None:
    for run in PASSES:
        run(draft)
        draft.prune()
