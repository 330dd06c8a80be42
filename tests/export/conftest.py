import os
import random
import shutil
import subprocess

import pytest

import morphdb
from morphdb.model.grammar import Grammar
from morphdb.model.invariants import faults
from morphdb.model.rules import DOUBLE, HYPHEN, Rule, irregular
from morphdb.model.values import COMPOUND, PREFIX, SUFFIX, Derivation, compounded, prefixed, suffixed


def grammar_of(derivations, roots=(), unseen=()):
    forms = {form for step in derivations for form in (step.form, *step.parents)} | set(roots)
    grammar = Grammar({form: 1 + len(form) % 3 for form in sorted(forms - set(unseen))}, derivations)
    assert not list(faults(grammar))
    return grammar


def english():
    """Every kind of derivation and of rule."""
    derivations = [
        *(suffixed(stem, suffix) for stem in ("walk", "lock", "murmur") for suffix in ("ed", "ing")),
        Derivation("baking", "bake", "ing", rule=Rule("e")),
        Derivation("baker", "bake", "er", rule=Rule("e")),
        suffixed("baker", "s"),
        Derivation("stopped", "stop", "ed", rule=DOUBLE),
        Derivation("boxes", "box", "s", rule=Rule(shape="es")),
        Derivation("went", "go", "ed", rule=irregular("go", "went")),
        *(prefixed("un", "locked"), prefixed("un", "happy"), prefixed("under", "went")),
        Derivation("unhappiness", "unhappy", "ness", rule=Rule("y", "i")),
        Derivation("illegal", "legal", "il", PREFIX),
        Derivation("irregular", "regular", "i", PREFIX, DOUBLE),
        *(suffixed("nation", "al"), suffixed("national", "ize"), suffixed("nationalization", "s")),
        Derivation("nationalization", "nationalize", "ation", rule=Rule("e")),
        *(compounded("bed", "post"), suffixed("bedpost", "s"), compounded("walking", "stick")),
        Derivation("bed-maker", "maker", "bed", COMPOUND, HYPHEN),
        Derivation("maker", "make", "er", rule=Rule("e")),
        suffixed("tom", "'s"),
    ]
    return grammar_of(derivations, ["the", "well-known"], unseen=["murmur", "nationalize"])


def scripts():
    pairs = [
        ("लड़क", "ों"), ("लड़क", "ा"), ("किताब", "ें"), ("ಮನೆ", "ಗಳು"), ("книг", "ами"), ("λόγ", "ος"), ("집", "에서"),
        ("کتاب\u200c", "ها"), ("ọ̀rọ̀", "kan"), ("été", "s"), ("ספר", "ים"), ("كَتَبَ", "تْ"), ("col·lecci", "ó"),
        ("e\u0331", "x\u0323\u0301a"), ("𐌲𐌿𐌸", "𐌹𐍃"), ("𞤢𞤣", "𞤤𞤢"), ("aq", "\u0331c"),
    ]  # fmt: skip
    derivations = [*(suffixed(*pair) for pair in pairs), prefixed("ال", "قلم")]
    return grammar_of(derivations, unseen=["लड़क", "книг", "λόγ", "کتاب\u200c", "col·lecci"])


def punctuated():
    """A word list can hold anything but spaces, and each tool reserves some of it."""
    signs = "!\"#$%&'()*+,-./0:;<=>?@[\\]^_`{|}~"
    stems = [f"a{sign}b" for sign in signs] + [f"{sign}c" for sign in signs] + ["@0@x", "a=>b", "END", "LEXICON"]
    derivations = [suffixed(stem, "s") for stem in stems] + [suffixed("end", f"{sign}x") for sign in signs]
    return grammar_of([*derivations, suffixed("end", "0")], ["Lexicon", "Definitions", "Multichar_Symbols"])


def tangled():
    """Random chains over a few letters, where rules eat whole morphs and words look like one another."""
    chance = random.Random(7)

    def letters(least, most):
        return "".join(chance.choices("abcé", k=chance.randint(least, most)))

    forms, derivations = list(dict.fromkeys(letters(2, 5) for _ in range(60))), []
    while len(derivations) < 1500:
        base, kind = chance.choice(forms), chance.choice([SUFFIX, SUFFIX, SUFFIX, PREFIX, COMPOUND])
        affix = chance.choice(forms) if kind == COMPOUND else letters(1, 2)
        rules = [None, None, Rule(letters(1, 3), letters(0, 2)), Rule(new=letters(1, 1))]
        rules += [DOUBLE, Rule(shape=letters(1, 2)), irregular(base, letters(3, 6))] if kind != COMPOUND else []
        step = Derivation("", base, affix, kind, chance.choice(rules))
        if (form := step.spelled()) and form not in forms and len(form) < 30:
            forms.append(form)
            derivations.append(step._replace(form=form))
    bases = sorted({step.base for step in derivations})
    return grammar_of(derivations, unseen=chance.sample(bases, len(bases) // 3))


@pytest.fixture(name="english", scope="session")
def english_grammar():
    return english()


@pytest.fixture(scope="session", params=[english, scripts, punctuated, tangled])
def made(request):
    """Each of the grammars made by hand."""
    return request.param()


@pytest.fixture(scope="session", params=["tom-sawyer", "madame-bovary"])
def learned(request, data):
    """The default learner's grammar of a novel."""
    with morphdb.learn(data / "texts" / f"{request.param}.txt") as db:
        return db.grammar()


@pytest.fixture
def tool(tmp_path):
    """Runs an installed program in the test's folder on lines of input, and gives the lines of its output."""

    def run(program, *arguments, lines=()):
        if not shutil.which(program):
            pytest.skip(f"{program} is not installed")
        done = subprocess.run(
            [program, *arguments], input="".join(f"{line}\n" for line in lines), capture_output=True, cwd=tmp_path,
            encoding="utf-8", errors="replace", env={**os.environ, "LC_ALL": "C.UTF-8"}, timeout=300,
        )  # fmt: skip
        assert done.returncode == 0, done.stderr
        return [line for line in done.stdout.split("\n") if line]

    return run
