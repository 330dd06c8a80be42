"""Tidying passes, each on a draft made by hand."""

from morphdb.learners.forest.draft import Draft
from morphdb.learners.forest.table import Names, Table
from morphdb.learners.forest.tidy.bases import settle_rivals, spread_rules
from morphdb.learners.forest.tidy.joints import fuse_bound_letters, split_amalgams
from morphdb.learners.forest.tidy.letters import absorb_final_letters
from morphdb.learners.forest.tidy.rules import restore_clipped_suffixes, return_changed_letters
from morphdb.learners.forest.tidy.variants import link_variants
from morphdb.model.grammar import Grammar
from morphdb.model.properties import DROPPED, about
from morphdb.model.rules import Rule
from morphdb.model.values import Affix, Derivation, suffixed

VERBS = ["walk", "jump", "paint", "climb", "roam", "hand", "call", "pour", "look", "turn"]
SILENT_E = ["bak", "lov", "sav", "smil", "clos", "danc"]


def regular(stems, *suffixes):
    return [suffixed(stem, suffix) for stem in stems for suffix in suffixes]


def draft_of(steps, roots=(), unseen=(), counts=()):
    words = {word: 5 for word in (*VERBS, *roots, *(step.form for step in steps)) if word not in unseen} | dict(counts)
    return Draft(Grammar(words), words, Table.of(Names(words), steps))


def tidied(run, draft, *forms):
    run(draft)
    draft.prune()
    assert all(step.is_sound() for step in draft.derivations.values())
    return [str(draft.derivations.get(form, form)) for form in forms]


def test_no_change_closes_a_cycle():
    draft = draft_of([Derivation("bake", "baki", "e", rule=Rule("i"))])
    assert not draft.put(Derivation("baki", "bake", "i", rule=Rule("e")))
    assert list(draft.derivations) == ["bake"]
    draft = draft_of([Derivation("bedy", "bedyroom", "y", rule=Rule("yroom"))])
    assert not draft.put(Derivation("bedyroom", "room", "bedy", "compound"))


def test_a_silent_e_goes_to_its_stem():
    steps = regular(VERBS, "s", "ing") + regular(SILENT_E, "e", "ing") + regular([s + "e" for s in SILENT_E], "s")
    assert tidied(absorb_final_letters, draft_of(steps), "bake", "baking") == ["bake", "baking = bake + <e>ing"]


def test_a_gender_vowel_stays_a_suffix():
    stems = ["gat", "perr", "buen", "mal", "alt", "roj"]
    steps = regular(stems, "o", "a") + regular([stem + vowel for stem in stems for vowel in "oa"], "s")
    assert tidied(absorb_final_letters, draft_of(steps), "gato") == ["gato = gat + o"]


def test_a_clipped_suffix_gets_its_letter_back():
    stems = [stem + "e" for stem in SILENT_E]
    draft = draft_of(regular(VERBS, "ed") + regular(stems, "d"), stems)
    assert tidied(restore_clipped_suffixes, draft, "baked") == ["baked = bake + <e>ed"]


def test_a_letter_that_always_replaces_another_is_a_rule_and_no_part_of_the_suffix():
    stems = ["cit", "bab", "countr", "arm"]
    steps = [Derivation(stem + text, stem + "y", text, rule=Rule("y")) for stem in stems for text in ("ies", "ist")]
    draft = draft_of(steps + regular(["box", "wish", "kiss"], "es"), [stem + "y" for stem in stems])
    found = tidied(return_changed_letters, draft, "cities", "armist")
    assert found == ["cities = city + {y|i}es", "armist = army + <y>ist"]


def test_variants_of_a_stem_are_joined_by_a_rule():
    stems = ["carr", "marr", "hurr", "stud", "worr", "cop"]
    draft = draft_of(regular(VERBS, "ed") + regular([s + "i" for s in stems], "ed"), [s + "y" for s in stems])
    assert tidied(link_variants, draft, "carried") == ["carried = carry + {y|i}ed"]


def test_a_doubled_form_tells_hope_from_hop():
    ruled = [Derivation(stem + "ed", stem + "e", "ed", rule=Rule("e")) for stem in SILENT_E]
    draft = draft_of([*ruled, suffixed("hop", "ed")], [*(s + "e" for s in SILENT_E), "hop", "hope", "hopped"])
    assert tidied(settle_rivals, draft, "hoped") == ["hoped = hope + <e>ed"]


def test_an_amalgam_is_split_unless_a_part_is_dropped():
    steps = regular(VERBS, "ing", "s") + regular([verb + "ing" for verb in VERBS[2:]], "s") + regular(VERBS[:2], "ings")
    assert tidied(split_amalgams, draft_of(steps), "walkings") == ["walkings = walking + s"]
    words = draft_of(steps).words
    grammar = Grammar(words)
    grammar.set_property(about(Affix("s"), DROPPED), 1)
    draft = Draft(grammar, words, Table.of(Names(words), steps))
    assert tidied(split_amalgams, draft, "walkings") == ["walkings = walk + ings"]


def test_a_letter_that_only_finishes_a_suffix_is_fused_and_its_stem_forgotten():
    between = [verb + "i" for verb in VERBS]
    draft = draft_of(regular(VERBS, "i") + regular(between, "m"), unseen=between)
    assert tidied(fuse_bound_letters, draft, "walkim", "walki") == ["walkim = walk + im", "walki"]


def test_a_suffix_that_a_rule_spells_gives_way_to_the_rule():
    stems = ["carr", "marr", "hurr", "stud", "worr", "cop"]
    ruled = [Derivation(stem + "ies", stem + "y", "es", rule=Rule("y", "i")) for stem in stems]
    draft = draft_of([*ruled, suffixed("lad", "ies")], [*(stem + "y" for stem in stems), "lad", "lady"])
    assert tidied(spread_rules, draft, "ladies") == ["ladies = lady + {y|i}es"]
