import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphdb.model.notation import signature_named, transform_named
from morphdb.model.rules import DOUBLE, HYPHEN, Rule, irregular
from morphdb.model.values import COMPOUND, NULL, PREFIX, SUFFIX, Derivation, Signature, Transform


@pytest.mark.parametrize(
    ("name", "transform", "base", "form", "pair"),
    [
        ("ing", Transform("ing"), "walk", "walking", ("", "ing")),
        ("<e>ing", Transform("ing", rule=Rule("e")), "bake", "baking", ("e", "ing")),
        ("{y|i}es", Transform("es", rule=Rule("y", "i")), "cry", "cries", ("y", "ies")),
        ("double ed", Transform("ed", rule=DOUBLE), "stop", "stopped", ("", "ed")),
        ("es as s", Transform("s", rule=Rule(shape="es")), "box", "boxes", ("", "es")),
        ("prefix un", Transform("un", PREFIX), "happy", "unhappy", ("", "un")),
        ("prefix meny<s>", Transform("meny", PREFIX, Rule("s")), "sapu", "menyapu", ("s", "meny")),
        ("prefix double i", Transform("i", PREFIX, DOUBLE), "legal", "illegal", ("", "i")),
    ],
)
def test_a_transform_spells_a_form_and_finds_its_base(name, transform, base, form, pair):
    assert (transform.spell(base), transform.base_of(form), transform.pair) == (form, base, pair)
    assert (str(transform), transform_named(name)) == (name, transform)


def test_a_rule_fits_only_its_own_bases():
    drop_e, went = Transform("ing", rule=Rule("e")), Transform("ed", rule=irregular("go", "went"))
    assert (drop_e.spell("walk"), drop_e.spell("e"), Transform("ed", rule=DOUBLE).base_of("walked")) == (None,) * 3
    assert (went.spell("go"), went.base_of("went"), went.spell("undergo")) == ("went", "go", None)


def test_a_derivation_is_sound_if_its_parts_spell_it():
    assert Derivation("bed-post", "post", "bed", COMPOUND, HYPHEN).is_sound()
    assert not Derivation("baking", "bake", "ing").is_sound()
    assert not Derivation("walk", "walk", "").is_sound()
    assert not Derivation("bake", "bake", "e", rule=Rule("e")).is_sound()


def test_a_signature_is_sorted_and_its_robustness_is_the_letters_saved():
    signature = Signature.of(["s", "ing", NULL, "ed", "s"])
    assert (str(signature), signature_named("s.ed.NULL.ing")) == ("NULL.ed.ing.s", signature)
    words = [stem + affix for stem in ("walk", "paint") for affix in signature.affixes]
    assert signature.robustness(2, len("walkpaint")) == len("".join(words)) - len("walkpaint" + "edings")


letters = st.text('ab."<>{}|\\#', min_size=1, max_size=3) | st.sampled_from(
    ["NULL", "as", "double", "prefix", "irregular"]
)
maybe = st.just("") | letters
rules = st.none() | st.just(DOUBLE) | st.builds(irregular, letters, letters)
rules |= st.builds(Rule, maybe, maybe, st.just("change"), maybe).filter(lambda rule: rule != Rule())
transforms = st.builds(Transform, letters, st.sampled_from([SUFFIX, PREFIX]), rules)


@given(transforms, st.sets(maybe, min_size=1))
def test_names_are_read_back(transform, affixes):
    assert transform_named(str(transform)) == transform
    assert signature_named(str(Signature.of(affixes))) == Signature.of(affixes)


@given(transforms, letters, letters)
def test_finding_a_base_undoes_spelling_it(transform, start, end):
    edge = transform.rule.old if transform.rule else ""
    for base in (start + edge, edge + end, edge or start):
        if form := transform.spell(base):
            assert transform.base_of(form) == base
