import shutil
from pathlib import Path

import pytest

from morphdb.engine.analyzer import Analyzer
from morphdb.export import elasticsearch, solr


def stems(grammar, words):
    analyzer = Analyzer(grammar)
    return {word: analyzer.analyze(word).stem for word in words}


def read_as_elasticsearch_does(text):
    rules = {}
    for line in text.splitlines():
        if not line.startswith("#"):
            words, stem = line.split("=>")
            assert "," not in stem
            rules.update((word.strip(), stem.strip()) for word in words.split(","))
    return rules


def test_elasticsearch_rules_give_each_stem(made):
    rules = read_as_elasticsearch_does("".join(elasticsearch.render(made)))
    writable = [word for word in made.words if "," not in word and "=>" not in word and word[0] != "#"]
    assert sorted(rules) == writable
    lower = [word for word in writable if word == word.lower()]
    assert {word: rules[word] for word in lower} == stems(made, lower)


def test_lucene_stems_with_the_solr_dictionary(made, tool, tmp_path):
    jars = [jar for part in ("core", "analyzers-common") for jar in Path("/usr/share/java").glob(f"lucene-{part}-8*")]
    if not jars or not shutil.which("javac"):
        pytest.skip("Lucene 8 and a JDK are not installed")
    (tmp_path / "stems.txt").write_text("".join(solr.render(made)), encoding="utf-8")
    words = [word for word in made.words if word == word.lower() and word[0] != "#"]
    found = tool("java", "-cp", ":".join(map(str, jars)), Path(__file__).with_name("Stem.java"), lines=words)
    assert dict(zip(words, found, strict=True)) == stems(made, words)


@pytest.mark.parametrize(("format", "joint"), [(elasticsearch, " => "), (solr, "\t")])
def test_a_lemma_keeps_what_is_not_inflection(english, format, joint):
    assert f"unhappy{joint}happy\n" in format.render(english)
    assert f"unhappy{joint}unhappy\n" in format.render(english, lemma=True)
    assert f"went{joint}go\n" in format.render(english, lemma=True)
