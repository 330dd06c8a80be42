import re

import pytest

from morphdb.engine.analyzer import Analyzer
from morphdb.engine.generator import Generator
from morphdb.export import lexc
from morphdb.model.grammar import Grammar
from morphdb.model.values import COMPOUND, suffixed


def analysis(grammar, form):
    """The upper side, worked out from the derivations alone."""
    step = grammar.derivation(form)
    if step is None:
        return form
    base = analysis(grammar, step.base)
    if step.kind == COMPOUND:
        return f"{analysis(grammar, step.affix)}#{base}"
    return f"{base}+{step.affix}" if step.kind == "suffix" else f"{step.affix}>{base}"


class Foma:
    def __init__(self, tool):
        self.tool = tool
        said = tool("foma", "-e", "read lexc g.lexc", "-e", "save stack g.foma", "-s")
        self.paths = int(re.search(r"(\d+) paths?", " ".join(said))[1])

    def analyze(self, words):
        return pairs(self.tool("flookup", "g.foma", lines=words))

    def generate(self, analyses):
        return pairs(self.tool("flookup", "-i", "g.foma", lines=analyses))


class Hfst:
    def __init__(self, tool):
        self.tool = tool
        tool("hfst-lexc", "--Werror", "g.lexc", "-o", "generator")
        tool("hfst-invert", "generator", "-o", "analyzer")
        for name in ("generator", "analyzer"):
            tool("hfst-fst2fst", "-O", name, "-o", f"{name}.ol")
        self.paths = len(tool("hfst-fst2strings", "generator"))

    def analyze(self, words):
        return pairs(self.tool("hfst-lookup", "-q", "analyzer.ol", lines=words))

    def generate(self, analyses):
        return pairs(self.tool("hfst-lookup", "-q", "generator.ol", lines=analyses))


def pairs(lines):
    return {tuple(line.split("\t")[:2]) for line in lines if not line.split("\t")[1].endswith("+?")}


@pytest.fixture(params=[Foma, Hfst])
def compiled(request, tool, tmp_path):
    def compile(grammar):
        (tmp_path / "g.lexc").write_text("".join(lexc.render(grammar)), encoding="utf-8")
        return request.param(tool)

    return compile


def assert_same_language(grammar, transducer):
    expected = {(word, analysis(grammar, word)) for word in grammar.words}
    assert transducer.analyze(grammar.words) == expected
    assert transducer.generate({upper for _, upper in expected}) == {(upper, word) for word, upper in expected}
    assert transducer.paths == len(grammar.words)  # so it accepts nothing else


def test_the_transducer_has_each_word_with_its_analysis_and_nothing_else(made, compiled):
    assert_same_language(made, compiled(made))


def test_so_has_that_of_a_novel(learned, compiled):
    assert_same_language(learned, compiled(learned))


def test_generate_spells_every_word_of_the_transducer(learned):
    analyzer = Analyzer(learned)
    generator, stems = Generator(analyzer), {analyzer.analyze(word).stem for word in learned.words}
    assert {result.form for stem in stems for result in generator.generate(stem)} == learned.words.keys()


def test_an_analysis_marks_prefixes_suffixes_and_compounds(english, compiled):
    assert dict(compiled(english).analyze(["bakers", "underwent", "bed-maker", "murmur", "bakeing"])) == {
        "bakers": "bake+er+s",
        "underwent": "under>go+ed",
        "bed-maker": "bed#make+er",
    }


def test_stems_of_one_signature_share_a_lexicon():
    grammar = Grammar({"walk": 1, "walked": 1, "jump": 1, "jumped": 1}, [suffixed(s, "ed") for s in ("walk", "jump")])
    assert "".join(lexc.render(grammar)).endswith(
        "LEXICON Root\njump NULL.ed_1 ;\nwalk NULL.ed_1 ;\n\nLEXICON NULL.ed_1\n# ;\n+ed:ed # ;\n"
    )
