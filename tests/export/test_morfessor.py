import pytest

from morphdb.export import morfessor as export
from morphdb.model.analysis import tree_of

morfessor = pytest.importorskip("morfessor")


@pytest.fixture
def loaded(tmp_path):
    def load(grammar):
        (tmp_path / "model.txt").write_text("".join(export.render(grammar)), encoding="utf-8")
        lines = list(morfessor.MorfessorIO("utf-8").read_segmentation_file(str(tmp_path / "model.txt")))
        model = morfessor.BaselineModel()
        model.load_segmentations(lines)
        return lines, model

    return load


def test_morfessor_reads_every_word_with_its_count_and_segments(made, loaded):
    lines, model = loaded(made)
    assert {word: (count, list(segments)) for count, word, segments in lines} == {
        word: (count, tree_of(made, word).segments) for word, count in made.words.items()
    }
    assert sorted(model.get_compounds()) == sorted(made.words)


def test_morfessor_segments_new_words_with_the_morphs(english, loaded):
    _, model = loaded(english)
    assert model.segment("bakers") == ["bak", "er", "s"]
    assert model.viterbi_segment("unwalked")[0] == ["un", "walk", "ed"]
