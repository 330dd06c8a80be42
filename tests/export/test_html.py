import io
import re

import pytest

from morphdb.api.morphology import Morphology
from morphdb.model.values import prefixed, suffixed


def summary(counts, derivations=()):
    with Morphology(":memory:") as db:
        with db.store.writing("learn", whole=True) as writer:
            with writer.grammar.recording() as changes:
                for word, count in counts.items():
                    writer.grammar.set_count(word, count)
                writer.grammar.apply(derivations)
            writer.commit(changes, "start")
        db.export("html", output := io.StringIO())
        return output.getvalue()


@pytest.fixture(scope="module")
def page():
    steps = [suffixed("walk", "ed"), suffixed("walk", "s"), suffixed("jump", "ed"), prefixed("<b>", "jump")]
    return summary({"walk": 3, "jump": 2, **{step.form: 1 for step in steps}}, steps)


def test_it_has_signatures_paradigms_affixes_and_the_chart(page):
    text = re.sub("<[^>]*>", "", page)
    for expected in ("NULL.ed.s", "walked", "(jumps)", "Suffixes", "Prefixes", "Description length"):
        assert expected in text
    assert "<circle" in page


def test_it_is_one_file_that_loads_and_runs_nothing(page):
    assert not re.search(r"<script|<link|<form|href=|src=|url\(|@import", page)
    assert "--paper:" in page


def test_words_are_escaped(page):
    assert "&lt;b&gt;" in page
    assert "<b>" not in page


def test_a_grammar_with_no_affixes_has_a_summary():
    assert "No stem takes an affix." in summary({"a": 1})
