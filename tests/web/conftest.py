import re
from html import unescape

import pytest
from jinja2 import BytecodeCache

from morphdb.api.morphology import Morphology
from morphdb.model.rules import Rule
from morphdb.model.values import Derivation, compounded, prefixed, suffixed
from morphdb.web.app import create_app

COUNTS = {
    "walk": 30,
    "walked": 12,
    "walking": 9,
    "walks": 4,
    "walker": 2,
    "walkers": 1,
    "jump": 8,
    "jumped": 5,
    "jumping": 3,
    "jumps": 2,
    "bake": 6,
    "baked": 7,
    "baking": 4,
    "lock": 5,
    "locked": 3,
    "locking": 2,
    "locks": 6,
    "unlock": 2,
    "unlocked": 1,
    "do": 20,
    "undo": 2,
    "corn": 3,
    "corner": 11,
    "side": 9,
    "sidewalk": 2,
    "rules": 1,
}
DERIVATIONS = [
    *(suffixed(stem, suffix) for stem in ("walk", "jump") for suffix in ("ed", "ing", "s")),
    suffixed("walk", "er")._replace(confidence=0.9),
    suffixed("walker", "s"),
    Derivation("baked", "bake", "ed", rule=Rule("e")),
    Derivation("baking", "bake", "ing", rule=Rule("e")),
    suffixed("lock", "ed"),
    suffixed("lock", "ing"),
    prefixed("un", "lock"),
    prefixed("un", "do"),
    suffixed("unlock", "ed")._replace(confidence=0.6),
    suffixed("corn", "er")._replace(confidence=0.3),
    compounded("side", "walk"),
]


@pytest.fixture
def build(tmp_path):
    """Makes a database with the words as revision 1, and the derivations as revision 2."""
    made = []

    def build(counts, derivations=()):
        made.append(db := Morphology(tmp_path / f"grammar{len(made)}.db", create=True))
        with db.store.writing("learn", whole=True) as writer:
            with writer.grammar.recording() as changes:
                for word, count in counts.items():
                    writer.grammar.set_count(word, count)
            writer.commit(changes, "start", ends_run=False)
            writer.commit(writer.grammar.apply(derivations), "by.hand", settings={"care": "great"})
        return db

    yield build
    for db in made:
        db.close()


@pytest.fixture
def db(build):
    return build(COUNTS, DERIVATIONS)


class Compiled(BytecodeCache):
    """Each test has its own application, but need not compile the templates again."""

    code = {}

    def load_bytecode(self, bucket):
        bucket.code = self.code.get(bucket.key)

    def dump_bytecode(self, bucket):
        self.code[bucket.key] = bucket.code


class Visitor:
    """Reads pages as text, with each table row on a line of its own."""

    def __init__(self, db, **options):
        app = create_app(db, **options)
        app.testing = True
        app.jinja_env.bytecode_cache = Compiled()
        self.client = app.test_client()

    def html(self, path, status=200, **arguments):
        response = self.client.get(path, query_string=arguments or None, follow_redirects=True)
        assert response.status_code == status, self.text_of(response.text)
        return response.text

    def read(self, path, status=200, **arguments):
        return self.text_of(self.html(path, status, **arguments))

    def post(self, path, **form):
        return self.client.post(path, data=form, headers={"Origin": "http://localhost"})

    @staticmethod
    def text_of(html):
        spaced = re.sub(r'<(td|th|dd|small|span class="count"|bdi class="count")', r" <\1", html.partition("<main")[2])
        lines = re.split(r"</(?:tr|p|h1|h2|li)>", spaced)
        return "\n".join(" ".join(unescape(re.sub("<[^>]*>", "", line)).split()) for line in lines)


@pytest.fixture
def visit():
    return Visitor


@pytest.fixture
def visitor(db):
    return Visitor(db)
