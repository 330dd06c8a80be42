import pytest

from morphdb.model.values import suffixed
from morphdb.store.stored_grammar import StoredGrammar


def test_signatures_come_by_robustness_with_their_commonest_stems(visitor):
    assert "1 NULL.ed.ing 2 21 bake lock\n" in visitor.read("/")
    assert visitor.read("/", kind="prefix").count("NULL.") == 1


def test_a_paradigm_marks_seen_predicted_and_otherwise_analyzed_forms(visitor):
    page = visitor.read("/signature", name="ing.NULL.ed")
    assert "Stem NULL -ed -ing -s 50% -er 25%" in page
    assert "bake bake 6 baked 7 baking 4 (bakes)" in page
    assert "lock lock 5 locked 3 locking 2 locks 6 (analyzed otherwise) (locker)" in page


def test_the_stem_that_led_to_a_signature_comes_first(visitor):
    page = visitor.read("/signature", name="NULL.ed.ing", stem="lock")
    assert page.index("lock lock") < page.index("bake bake")


def test_pages_of_stems_neither_overlap_nor_leave_any_out(build, visit):
    stems = [f"{a}{b}t" for a in "abcdefgh" for b in "abcdefghi"]
    visitor = visit(build({stem + s: 1 for stem in stems for s in ("", "s")}, [suffixed(stem, "s") for stem in stems]))
    rows = [line for n in (1, 2) for line in visitor.read("/signature", name="NULL.s", page=n).splitlines()]
    assert [row.split()[0] for row in rows if row.endswith("ts 1")] == stems


def test_a_signature_that_no_stem_has_leads_to_the_lattice(visitor):
    assert "/lattice?name=NULL.ing.s" in visitor.html("/signature", 404, name="NULL.ing.s")


def test_a_word_shows_its_tree_its_family_and_why(visitor):
    page = visitor.read("/word", form="Unlocked")
    assert "Segments un·lock·ed" in page
    assert "unlocked seen 1× unlock seen 2× un- prefix\nlock seen 5×\n\n-ed suffix" in page
    assert "Family\nlock 5 locked 3\nlocking 2\nunlock 2 unlocked 1" in page
    assert "unlock: un- + lock Revision 2 by.hand" in page


def test_a_compound_is_listed_under_each_half(visitor):
    assert all("In 1 compound sidewalk" in visitor.read("/word", form=half) for half in ("side", "walk"))


def test_a_new_word_is_analyzed_and_joins_its_family(visitor):
    page = visitor.read("/word", form="bakes")
    assert "new word on a known stem" in page
    assert "(bakes)" in page


def test_an_affix_shows_each_spelling_with_its_words(visitor):
    page = visitor.read("/affix", text="ing")
    assert "no change 3 walking jumping locking" in page
    assert "drops e 1 baking Drop" in page
    assert "-ing 4 inflection drops e 1" in visitor.read("/affixes")


def test_the_lattice_has_neighbours_above_below_and_beside(visitor):
    page = visitor.read("/lattice", name="NULL.ed.ing")
    assert "superset: NULL.ed.ing.s 3 adherents signature jump lock walk" in page
    assert "subset: NULL.ed 4 adherents" in page
    assert "boundary left: k.ked.king 2 adherents loc wal" in page


def test_prefixes_have_a_lattice_too(visitor):
    page = visitor.read("/lattice", name="NULL.un", kind="prefix")
    assert "NULL.un 3 adherents signature do lock locked" in page
    assert "l.unl 2 adherents ock ocked" in page


def test_history_charts_each_revision_and_tells_what_it_changed(visitor, db):
    assert visitor.html("/history").count("<circle") == len(db.log())
    page = visitor.read("/revision", id=2)
    assert "baking left whole bake + -ing drops e" in page
    assert "care=great" in page


def test_review_lists_the_least_confident_first(visitor):
    def order(**arguments):
        return [line.split()[0] for line in visitor.read("/review", **arguments).splitlines() if "%" in line]

    assert order() == ["corner", "unlocked", "walker"]
    assert order(order="count") == ["corner", "walker", "unlocked"]


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        (" walked ", "/word?form=walked"),
        ("blogging", "/word?form=blogging"),
        ("rules", "/word?form=rules&statement=1"),
        ("sigs", "/query?q=sigs"),
        ("-ING", "/affix?text=ing&kind=suffix"),
        ("un-", "/affix?text=un&kind=prefix"),
        ("ing.ed.NULL", "/signature?name=NULL.ed.ing&kind=suffix"),
        ("NULL.un", "/signature?name=NULL.un&kind=prefix"),
        ("sig ed.ing.NULL", "/signature?name=NULL.ed.ing&kind=suffix"),
        ("class ed.ing", "/lattice?name=ed.ing"),
        ("un*ed", "/query?q=words+like+un%2Aed"),
        ("drop suffix er", "/preview?statement=drop+suffix+er"),
    ],
)
def test_the_search_box_finds_the_page_for_what_was_typed(visitor, typed, address):
    response = visitor.client.get("/search", query_string={"q": typed}, follow_redirects=True)
    assert (response.request.full_path, response.status_code) == (address, 200)


def test_a_long_answer_is_cut_and_says_so(visitor, monkeypatch):
    monkeypatch.setattr("morphdb.web.search.MOST_ROWS", 3)
    page = visitor.read("/query", q="words  # all of them")
    assert "the first 3 rows" in page
    assert "walked 12" in page
    assert "corner" not in page


def test_kept_results_do_not_outlive_an_edit(visitor, db):
    def pages():
        return visitor.read("/query", q="stem corn") + visitor.read("/signature", name="NULL.ed.ing")

    assert "corner" in pages() and "(bakes)" in pages()
    db.edit("set corner = corner; set locks = lock + s; add stem bake NULL.ed.ing.s; set jumps = jumps")
    assert "corner" not in pages() and "jump jump 8 jumped 5 jumping 3 jumps 2 (analyzed otherwise)" in pages()


def test_a_mistake_in_a_statement_is_explained(visitor):
    assert "Syntax error" in visitor.read("/search", 400, q="sigs limit")


def test_completions_are_the_commonest_forms_that_begin_so(visitor):
    assert visitor.client.get("/complete?q=Cor").json == ["corner", "corn"]


def test_a_change_by_another_process_shows_at_once(visitor, db):
    assert "bake lock" in visitor.read("/")
    with type(db)(db.path) as other:
        other.undo(to=1)
    assert "No stem takes an affix yet" in visitor.read("/")


@pytest.mark.parametrize("path", ["/", "/affixes", "/review", "/history", "/help", "/word?form=a", "/lattice?name=a.b"])
def test_a_grammar_with_no_affixes_has_its_pages(build, visit, path):
    assert "<h1" in visit(build({"a": 1})).html(path)


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/?page=99999999999999999999&order=x&kind=x", 200),
        ("/?page=-3", 200),
        ("/signature?name=NULL.ed.ing&page=9", 200),
        ("/signature", 400),
        ("/signature?name=.", 400),
        ("/word?form=+", 400),
        ("/word?form=%00%ff", 200),
        ("/affix?text=zz", 404),
        ("/revision?id=x", 404),
        ("/query?q=%23", 400),
        ("/query?q=sigs;drop+suffix+s", 400),
        ("/nowhere", 404),
    ],
)
def test_an_odd_address_gets_a_page_and_no_traceback(visitor, address, status):
    assert "<h1" in visitor.html(address, status)


def test_no_page_loads_the_whole_grammar(visitor, monkeypatch):
    monkeypatch.delattr(StoredGrammar, "load")
    for address in ("/", "/signature?name=NULL.ed.ing", "/lattice?name=NULL.s", "/word?form=walkers", "/review"):
        assert "<h1" in visitor.html(address)
