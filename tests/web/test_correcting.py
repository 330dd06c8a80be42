import re
from html import unescape
from pathlib import Path

import pytest


def test_a_preview_gives_the_bits_and_the_words_and_stores_nothing(visitor, db):
    change = db.edit("set corner = corner", dry_run=True).change
    page = visitor.read("/preview", statement="set corner = corner")
    assert f"{abs(change):.1f}" in page
    assert "corner 11 CORN +(er) CORNER" in page
    assert db.analyze("corner").segments == ["corn", "er"]


def test_an_edit_is_applied_undone_and_redone(visitor, db):
    before = db.score()
    response = visitor.post("/apply", statement="set corner = corner", seen=2, back="/review?order=count")
    assert response.location == "/review?order=count&done=3"
    page = visitor.read(response.location)
    assert "Applied set corner = corner" in page
    assert "corner 11" not in page
    visitor.post("/undo", seen=3)
    assert db.score() == before
    visitor.post("/redo", seen=4)
    assert db.analyze("corner").segments == ["corner"]


def test_a_kept_analysis_leaves_the_review_list(visitor):
    visitor.post("/apply", statement="set walker = walk + er (suffix)", seen=2)
    assert "walker" not in visitor.read("/review")
    assert "pinned by hand" in visitor.read("/word", form="walker")


def test_a_stale_page_changes_nothing(visitor, db):
    db.edit("set corner = corner")
    response = visitor.post("/apply", statement="drop suffix s", seen=2)
    assert "nothing was applied" in visitor.read(response.location)
    assert visitor.post("/undo", seen=2).status_code == 409
    assert len(db.log()) == 3


def test_an_impossible_edit_is_explained_and_keeps_its_text(visitor):
    html = visitor.html("/preview", 400, statement="drop suffix zzz")
    assert 'value="drop suffix zzz"' in html
    assert "/apply" not in html


def test_a_read_only_server_previews_but_does_not_apply(visit, db):
    visitor = visit(db, read_only=True)
    assert "/apply" not in visitor.html("/preview", statement="drop suffix s")
    assert visitor.post("/apply", statement="drop suffix s", seen=2).status_code == 403
    assert len(db.log()) == 2


@pytest.mark.parametrize(
    "back", ["//example.invalid", "https://example.invalid/", "/\\example.invalid", "javascript:1"]
)
def test_the_way_back_stays_on_this_server(visitor, back):
    assert visitor.post("/apply", statement="drop suffix s", seen=2, back=back).location == "/history?done=3"


def test_every_link_works_and_none_changes_the_file(visitor, db):
    db.edit("set walker = walk + er")
    before = Path(db.path).read_bytes()
    waiting, met = ["/"], {"/", "/help"}  # the examples there are of a larger grammar
    for address in waiting:
        for link in map(unescape, re.findall(r'<a [^>]*href="(/[^"]*)"', visitor.html(address))):
            key = re.sub("&(back|stem|order)=[^&]*", "", link)
            if key not in met and not (address.startswith("/lattice") and link.startswith(("/lattice", "/word"))):
                met.add(key)
                waiting += [] if address.startswith("/word") and link.startswith("/signature") else [link]
    assert sum(address.startswith("/preview") for address in waiting) > 50
    assert Path(db.path).read_bytes() == before
