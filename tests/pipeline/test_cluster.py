import gzip

import pytest

import morphdb
from morphdb.corpus.samples import sample_path
from morphdb.pipeline import cluster as on_cluster

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster():
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0", memory_limit=0
    ) as cluster:
        yield cluster


@pytest.fixture
def texts(tmp_path, monkeypatch):
    monkeypatch.setattr(on_cluster, "_SMALLEST_BATCH", 1)
    words = sample_path("english").read_text(encoding="utf-8").split()[1:3000:2]
    folder = tmp_path / "texts"
    (folder / "more").mkdir(parents=True)
    for number in range(5):
        (folder / f"{number}.txt").write_text(" ".join(words[number::5]).capitalize() + ", C++", encoding="utf-8")
    (folder / "more" / "packed.txt.gz").write_bytes(gzip.compress("Walked à pied.\r\n".encode()))
    (folder / "picture.png").write_bytes(b"\x89PNG\r\n")
    return folder


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("verb", ["segment", "stem"])
def test_a_cluster_writes_what_one_machine_does(command, small_db, cluster, texts, tmp_path, verb):
    tasks = cluster.scheduler.n_tasks
    there = command(verb, "texts", "--scheduler", cluster.scheduler_address)
    assert cluster.scheduler.n_tasks > tasks + 4
    assert (there.code, there.out) == command(verb, "texts")[:2]
    assert "picture.png" in there.err

    command(verb, "texts", "-o", "here/")
    command(verb, "texts", "-o", "there/", "--scheduler", cluster.scheduler_address)
    assert len(contents(tmp_path / "there")) == 6
    assert contents(tmp_path / "there") == contents(tmp_path / "here")


def test_a_mistake_on_a_worker_is_a_sentence_and_leaves_no_file(command, small_db, cluster, texts, tmp_path):
    outcome = command(
        "segment", "texts/0.txt", "texts/picture.png", "-o", "out", "--scheduler", cluster.scheduler_address
    )
    assert "picture.png is a picture" in outcome.refusal
    assert not (tmp_path / "out").exists()


def test_learn_counts_on_a_cluster_as_on_one_machine(command, cluster, texts):
    assert command("learn", "texts", "--learner", "transforms", "--db", "here.db").code == 0
    tasks = cluster.scheduler.n_tasks
    command("learn", "texts", "--learner", "transforms", "--db", "there.db", "--scheduler", cluster.scheduler_address)
    assert cluster.scheduler.n_tasks > tasks
    with morphdb.open("here.db") as here, morphdb.open("there.db") as there:
        assert here.grammar().derivations
        assert here.grammar().words == there.grammar().words
        assert here.grammar().derivations == there.grammar().derivations
