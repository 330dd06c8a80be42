import pytest

from morphdb.corpus.read import read_corpus


def test_every_word_of_the_evaluation_lists_comes_through(shared_data):
    for path in sorted(shared_data.glob("*/*/words.txt")):
        rows = map(str.split, path.read_text("utf-8").replace("’", "'").splitlines())
        assert read_corpus([path]).counts == {word: int(count) for count, word in rows}, path


@pytest.mark.parametrize(
    ("name", "encoding", "word"),
    [
        ("aeneid", "utf-8", "virumque"),
        ("don-quijote", "cp1252", "señor"),
        ("madame-bovary", "cp1252", "même"),
        ("promessi-sposi", "cp1252", "più"),
        ("tom-sawyer", "utf-8", "don't"),
    ],
)
def test_novels_as_downloaded(shared_data, name, encoding, word):
    corpus = read_corpus([shared_data / "texts" / f"{name}.txt"])
    assert (corpus.reports[0].format, corpus.reports[0].encoding) == ("text", encoding)
    assert word in corpus.counts
    assert not {"gutenberg", "copyright"} & corpus.counts.keys()
