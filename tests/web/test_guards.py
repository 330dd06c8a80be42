"""These requests go to the application in this process. The host names in them are only header values."""

import pytest

from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, prefixed, suffixed

EDIT = {"statement": "drop suffix s", "seen": 2}


@pytest.mark.parametrize("host", ["127.0.0.1:8421", "localhost:9000", "LOCALHOST", "[::1]:8421"])
def test_loopback_names_are_answered(visitor, host):
    assert visitor.client.get("/", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize("host", ["example.invalid", "localhost.example.invalid:8421", "127.0.0.1.invalid", ""])
@pytest.mark.parametrize("path", ["/", "/static/keys.js", "/nowhere"])
def test_other_hosts_are_refused_and_told_nothing(visitor, host, path):
    response = visitor.client.get(path, headers={"Host": host})
    assert response.status_code == 403
    assert ".db" not in response.text


@pytest.mark.parametrize("origin", [None, "null", "http://example.invalid", "http://localhost:81", "https://localhost"])
@pytest.mark.parametrize("path", ["/apply", "/undo", "/redo"])
def test_a_form_from_elsewhere_changes_nothing(visitor, db, origin, path):
    assert visitor.client.post(path, data=EDIT, headers={"Origin": origin} if origin else {}).status_code == 403
    assert len(db.log()) == 2


@pytest.mark.parametrize("path", ["/apply", "/undo", "/redo"])
def test_nothing_is_changed_by_get(visitor, path):
    assert visitor.client.get(path, query_string=EDIT).status_code == 405


@pytest.mark.parametrize(("use", "status"), [("document", 200), ("image", 403), ("script", 403), ("iframe", 403)])
def test_another_site_may_only_link_here(visitor, use, status):
    assert (
        visitor.client.get("/", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": use}).status_code == status
    )


def test_pages_may_not_be_framed_or_run_inline_scripts(visitor):
    policy = visitor.client.get("/").headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy


def test_markup_in_forms_is_text_on_every_page(build, visit):
    stem, affix = "<xmp>\"'&/?#\u202e{{7*7}}", '"><xmp>'
    ruled = Derivation("a" + affix, "a<xmp>", affix, rule=Rule("<xmp>"), confidence=0.5)
    steps = [suffixed(stem, affix)._replace(confidence=0.5), prefixed(affix, stem), ruled]
    db = build({stem: 1, "a<xmp>": 1, **{step.form: 1 for step in steps}}, steps)
    db.edit('set "a<xmp>" = "a<xmp>"')
    visitor, name = visit(db), str(db.grammar().signature(stem))
    pages = [
        *(visitor.html(path) for path in ("/", "/affixes", "/review", "/history?done=3", "/revision?id=2")),
        *(visitor.html(path, name=name, stem="a<xmp>") for path in ("/signature", "/lattice")),
        *(visitor.html("/query", q=q) for q in ("words", "sigs", "rules", "edits", 'stem "a<xmp>"')),
        visitor.html("/word", form=ruled.form),
        visitor.html("/word", form=stem + affix),
        visitor.html("/affix", text=affix),
        visitor.html("/preview", statement='drop suffix "\\"><xmp>"', back=affix),
        visitor.html("/preview", 400, statement=affix),
        visitor.html("/affix", 404, text="<xmp>"),
    ]
    for page in pages:
        assert "&lt;xmp&gt;" in page
        assert "<xmp" not in page
        assert "\u202e" not in page
