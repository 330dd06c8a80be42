import bz2
import gzip
import io
import lzma
import sys
import tarfile
import zipfile

import pytest

from morphdb.corpus import archives
from morphdb.corpus.read import read_corpus
from morphdb.corpus.samples import sample_names
from morphdb.corpus.streams import open_text
from morphdb.errors import MorphdbError

LIST = "12 café\n3 walk\n".encode()


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(content):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as archive:
        entry = tarfile.TarInfo("lists/words.txt")
        entry.size = len(content)
        archive.addfile(entry, io.BytesIO(content))
    return file.getvalue()


PACKERS = [gzip.compress, bz2.compress, lzma.compress, tarred, lambda content: zipped({"words.txt": content})]


@pytest.mark.parametrize("pack", PACKERS)
def test_packed_files_are_known_by_content(read, pack):
    assert read(pack(LIST)).counts == {"café": 12, "walk": 3}


@pytest.mark.parametrize("pack", PACKERS)
def test_a_truncated_archive_is_refused(read, pack):
    with pytest.raises(MorphdbError, match="could not be unpacked"):
        read(pack(LIST)[:-25])


@pytest.mark.parametrize("pack", [bytes, *PACKERS])
def test_standard_input(monkeypatch, pack):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(LIST))))
    (report,) = read_corpus(["-"]).reports
    assert report.describe() == "standard input: counts, utf-8, 2 words, 15 tokens, 0 skipped"
    assert report.samples == ("café", "walk")


def test_each_file_of_an_archive_has_its_own_format(read):
    files = {"a.txt": "We walk.", "b.gz": gzip.compress(LIST), "__MACOSX/._a.txt": "junk", "c.pdf": "%PDF-1.4"}
    corpus = read(zipped(files), "all.zip")
    assert corpus.counts == {"café": 12, "walk": 4, "we": 1}
    assert "all.zip/c.pdf is a PDF file" in corpus.reports[0].notices[0]


@pytest.mark.parametrize("pack", PACKERS)
def test_expansion_is_limited(read, monkeypatch, pack):
    monkeypatch.setattr(archives, "FREE_EXPANSION", 1000)
    with pytest.raises(MorphdbError, match="expands to over 200 times"):
        read(pack(b"a" * 1_000_000))


def test_nesting_is_limited(read):
    content = LIST
    for _ in range(5):
        content = gzip.compress(content)
    with pytest.raises(MorphdbError, match="layers deep"):
        read(content)


def test_a_folder_is_read_with_its_subfolders(write, tmp_path):
    for name, content in {"a.txt": "We walk.", "more/b.txt": LIST, ".git/c": "x", "d.txt": "", "e": b"\0\1\2"}.items():
        write(content, name)
    (tmp_path / "more" / "loop").symlink_to(tmp_path)
    corpus = read_corpus([tmp_path])
    assert corpus.counts == {"café": 12, "walk": 4, "we": 1}
    (report,) = corpus.reports
    assert report.format == "2 files of counts + text"
    assert "is a binary file" in report.notices[0]


def test_several_files_add_up_and_share_an_orthography(write):
    corpus = read_corpus([write("ışık kız", "a.txt"), write("KIZ geldi", "b.txt")])
    assert corpus.counts == {"kız": 2, "geldi": 1, "ışık": 1}
    assert [report.tokens for report in corpus.reports] == [2, 2]


def test_many_files_share_one_report(write):
    (report,) = read_corpus([write("we walk", f"{i}.txt") for i in range(30)]).reports
    assert (report.name, report.words, report.tokens) == ("30 sources", 2, 60)


def test_a_missing_file(tmp_path):
    with pytest.raises(MorphdbError, match="nothing.txt does not exist"):
        read_corpus([tmp_path / "nothing.txt"])


def test_the_samples():
    assert sample_names() == ["english", "spanish"]
    english, spanish = read_corpus(["sample:english", "sample:spanish"]).reports
    assert (english.words, english.tokens, spanish.words, spanish.tokens) == (14_819, 722_465, 28_158, 703_812)
    with pytest.raises(MorphdbError, match="english, spanish"):
        read_corpus(["sample:../README"])


def test_wordfreq():
    wordfreq = pytest.importorskip("wordfreq")
    counts = read_corpus(["wordfreq:is"]).counts
    assert counts["og"] == pytest.approx(1e8 * wordfreq.word_frequency("og", "is"), rel=0.01)
    with pytest.raises(MorphdbError, match='no list for "xx"'):
        read_corpus(["wordfreq:xx"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_open_text_keeps_line_ends(write, encoding):
    with open_text(write(gzip.compress("Un café\r\nnoir\rsvp\n".encode(encoding)))) as text:
        assert list(text) == ["Un café\r\n", "noir\r", "svp\n"]


def test_open_text_fails_on_opening(tmp_path):
    with pytest.raises(MorphdbError, match="is a folder"), open_text(tmp_path):
        pass


def test_open_text_gives_a_line_before_the_next_arrives(monkeypatch):
    class Pipe:
        def __init__(self):
            self.buffer, self.read, self.lines = self, None, [b"one\n", "café\n".encode()]

        def read1(self, size):
            return self.lines.pop(0)

    monkeypatch.setattr(sys, "stdin", Pipe())
    with open_text("-") as text:
        assert (text.readline(), text.readline()) == ("one\n", "café\n")
