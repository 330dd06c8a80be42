import os
import subprocess
import sys
import tracemalloc

import pytest

from morphdb.corpus import counting, sources
from morphdb.corpus.read import ReadOptions, read_corpus
from morphdb.errors import MorphdbError


@pytest.fixture
def folder(write, tmp_path):
    write("Un café, très léger. ".encode("cp1252") * 50, "texts/a.txt")
    write("12 walk\n3 walks\noops\n5 run\n", "texts/b.txt")
    write("We walk; they walked. " * 40, "texts/c.txt")
    write("%PDF-1.4", "texts/d.pdf")
    write("word,count\nwalk,2\n" + "ran,1\n" * 150, "texts/e.csv")
    return tmp_path / "texts"


def share_out(monkeypatch, module):
    monkeypatch.setattr(module, "PARALLEL_LENGTH", 1000)
    monkeypatch.setattr(module, "available_workers", lambda: 2)


def test_workers_count_a_text_as_one_process_does(write, monkeypatch):
    path = write("The cafés, the 3rd well-known ha7lh word.\n" * 30_000)
    alone = read_corpus([path])
    share_out(monkeypatch, counting)
    assert read_corpus([path]) == alone


def test_workers_read_a_folder_as_one_process_does(folder, monkeypatch):
    alone = read_corpus([folder])
    share_out(monkeypatch, sources)
    assert read_corpus([folder]) == alone


def test_a_workers_error_reaches_the_user(folder, write, monkeypatch):
    write("word,count\nwalk,0.5\n", "texts/f.csv")
    share_out(monkeypatch, sources)
    with pytest.raises(MorphdbError, match="f.csv has .0.5."):
        read_corpus([folder])


def test_a_script_needs_no_main_guard(write):
    script = write(
        "from morphdb.corpus.read import corpus_from_text\nprint(corpus_from_text('walking ' * 1_200_000).counts)",
        "script.py",
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    result = subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment)
    assert (result.stdout, result.stderr) == ("{'walking': 1200000}\n", "")


def test_memory_does_not_follow_the_length_of_a_line(write, monkeypatch):
    monkeypatch.setattr(counting, "PARALLEL_LENGTH", 1000)
    monkeypatch.setattr(counting, "available_workers", lambda: 1)
    path = write("antidisestablishmentarianism " * 500_000)
    tracemalloc.start()
    try:
        assert read_corpus([path]).counts == {"antidisestablishmentarianism": 500_000}
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 2
    finally:
        tracemalloc.stop()


def test_a_cluster_reads_as_one_machine_does(folder, monkeypatch):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        monkeypatch.chdir(folder.parent)
        assert read_corpus(["texts"], ReadOptions(scheduler=cluster.scheduler_address)) == read_corpus(["texts"])
        assert cluster.scheduler.n_tasks == 5
