import json
import subprocess
import sys
from pathlib import Path

import pytest


def test_words_outside_the_corpus_are_analyzed(small_db, command):
    Path("gold.txt").write_text("walked\twalk ed\nclimbing\tclimb ing\nstopped\tstop ped\nthe\tthe\n")
    found = json.loads(command("evaluate", "gold.txt", "--format", "json").out)
    assert (found["kind"], found["words"], found["unseen"], found["accuracy"]) == ("segmentations", 4, 1, 75)
    assert found["errors"][0] == {"error": "extra", "affix": "-ed", "words": 1, "examples": ["stopp|ed (stop|ped)"]}
    assert "stopp|ed (stop|ped)" in command("evaluate", "gold.txt").out
    assert command("evaluate", "gold.txt", "--format", "csv").out.splitlines()[::4] == [
        "measure,percent",
        "accuracy,75.0",
    ]


def test_a_new_word_joins_the_paradigm_of_its_stem_and_is_not_stored(small_db, tmp_path):
    (tmp_path / "gold.txt").write_text("walk\nwalked\n\nclimb\nclimbing\nclimbed\n")
    before = Path(small_db.path).read_bytes()
    result = small_db.evaluate(tmp_path / "gold.txt")
    assert (result.kind, result.unseen, result.scores["f"], result.errors) == ("paradigms", 2, 100, [])
    assert Path(small_db.path).read_bytes() == before
    assert small_db.analyze("climbed").status == "predicted"


def test_labels_say_what_to_install(small_db, command, monkeypatch):
    monkeypatch.setitem(sys.modules, "morphoeval", None)
    Path("gold.txt").write_text("walked\twalk_V +PAST\n")
    assert "pip install morphoeval" in command("evaluate", "gold.txt").refusal


@pytest.mark.parametrize(
    ("folder", "export", "measure"),
    [("paradigms/eng", "clusters", "paradigms"), ("segmentation/eng", "segments", "boundaries")],
)
def test_it_agrees_with_the_reference_scorer(data, command, folder, export, measure):
    gold = data / folder / "gold.txt"
    words = {line.split()[1] for line in (data / "paradigms/eng/words.txt").read_text("utf-8").splitlines()}
    words |= {line.split("\t")[0] for line in gold.read_text("utf-8").splitlines() if line}
    Path("words.txt").write_text("".join(f"1 {word}\n" for word in sorted(words)), "utf-8")
    assert command("learn", "words.txt", "--learner", "transforms").code == 0
    assert command("export", export, "-o", "ours.txt").code == 0
    found = json.loads(command("evaluate", gold, "--format", "json").out)
    theirs = subprocess.check_output([sys.executable, data.parent / "tools/score.py", measure, gold, "ours.txt"])
    assert theirs.decode().strip() == "P {precision:.1f} R {recall:.1f} F {f:.1f}".format(**found)
