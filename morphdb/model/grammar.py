"""The grammar in memory: words with counts, and a forest of derivations over them.

Stems, affixes and signatures are not kept apart from the derivations. They are read off them, so they cannot
disagree. Change a grammar inside `recording()` to learn what changed, and to be able to take it back.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import compress, filterfalse, pairwise, starmap
from operator import eq, itemgetter, lt, neg
from typing import Any, TypeVar, cast

from morphdb.model.changes import Changes
from morphdb.model.classes import Classes, Member
from morphdb.model.facts import Fact, FactKey, SecondAnalysis
from morphdb.model.orthography import Orthography
from morphdb.model.phonology import Phonology
from morphdb.model.properties import (
    BY_HAND,
    CAPITALISED,
    CONFIDENCE,
    DROPPED,
    INFLECTS,
    PINNED,
    TAUGHT,
    Property,
    about,
)
from morphdb.model.values import COMPOUND, NULL, SUFFIX, Affix, Derivation, Kind, Root, Signature, Transform

_View = TypeVar("_View")


class Grammar:
    """A word is a form with a count. A count of 0 marks a word that was added by hand and never seen."""

    def __init__(self, counts: Mapping[str, int] | None = None, derivations: Iterable[Derivation] = ()) -> None:
        self._counts: dict[str, int] = dict(counts or {})
        self._derivations: dict[str, Derivation] = {}
        self._children: dict[str, list[str]] = {}
        self._properties: dict[Property, float] = {}
        self._edits: dict[int, str] = {}
        self._settings: dict[str, str] = {}
        self._facts: dict[FactKey, Fact] = {}
        self._members: dict[str, tuple[Member, ...]] = {}
        self._views: dict[str, Any] = {}  # of the facts, settings and properties, each kept until those change
        self._recordings: list[Changes] = []
        self._rulings: dict[str, set[tuple[str, str]]] = {name: set() for name in BY_HAND}
        for derivation in derivations:
            self._link(derivation)

    # One form at a time. On a stored grammar these read only the rows that they need.

    def count(self, form: str) -> int | None:
        """How often the form was seen, or None if it is not a word."""
        return self._counts.get(form)

    def derivation(self, form: str) -> Derivation | None:
        return self._derivations.get(form)

    def children(self, form: str) -> list[Derivation]:
        """The derivations that build directly on this form, as a base or as half of a compound."""
        return [self._derivations[child] for child in self._children[form]] if form in self._children else []

    def is_stem(self, form: str) -> bool:
        return form in self._children

    def is_word(self, form: str) -> bool:
        return self.count(form) is not None

    def __contains__(self, form: str) -> bool:
        return self.is_word(form) or self.is_stem(form)

    def value_of(self, key: Property) -> float | None:
        """Any property, even one of a `WORD`, which a stored grammar lists in `properties` only once it is whole."""
        return self._properties.get(key)

    def root_confidence(self, form: str) -> float:
        """How sure the learner was in leaving a form whole."""
        value = None if self.derivation(form) or self.is_pinned(form) else self.value_of(about(form, CONFIDENCE))
        return 1.0 if value is None else value

    def members(self, stem: str) -> tuple[Member, ...]:
        """The inflection classes of a stem."""
        return self._members.get(stem, ())

    def second_analyses(self, form: str) -> list[SecondAnalysis]:
        return self.phonology.second_analyses.get(form, [])

    def signature(self, stem: str, kind: Kind = SUFFIX) -> Signature | None:
        """The affixes that a stem takes on one side, or None if it takes none there."""
        affixes = [child.affix for child in self.children(stem) if child.kind == kind]
        if not affixes:
            return None
        return Signature.of([NULL, *affixes] if self.is_word(stem) else affixes, kind)

    def path(self, form: str) -> list[Derivation]:
        """The derivations from a form down to its root, outermost first. A compound leads to its right half."""
        steps: list[Derivation] = []
        while (step := self.derivation(form)) and step not in steps:
            steps.append(step)
            form = step.base
        return steps

    def descendants(self, forms: Iterable[str]) -> set[str]:
        """These forms, and all that are built on them."""
        found = set(forms)
        waiting = list(found)
        while waiting:
            for child in self.children(waiting.pop()):
                if child.form not in found:
                    found.add(child.form)
                    waiting.append(child.form)
        return found

    def derivations_with(self, affix: Affix, limit: int | None = None) -> list[Derivation]:
        """In the alphabetical order of their forms."""
        text, kind = affix
        return sorted([d for d in self._derivations.values() if d.affix == text and d.kind == kind])[:limit]

    def forms_with(self, letters: str, kind: Kind = SUFFIX) -> list[str]:
        """The words and unseen stems that end with these letters, or for a prefix begin with them."""
        fits = str.endswith if kind == SUFFIX else str.startswith
        return sorted({form for form in (*self._counts, *self._children) if fits(form, letters)})

    def affixes(self) -> set[Affix]:
        """The suffixes and prefixes that some derivation uses."""
        return {Affix(*key) for key in set(map(itemgetter(2, 3), self._derivations.values())) if key[1] != COMPOUND}

    def spellings(self) -> Counter[tuple[Transform, str]]:
        """How often each transform is used, by the letter of the base that it meets. Compounds are left out."""
        return Counter((d.transform, d.joint) for d in self._derivations.values() if d.kind != COMPOUND)

    # The whole grammar. Read these; change them only through the methods below.

    @property
    def words(self) -> Mapping[str, int]:
        return self._counts

    @property
    def derivations(self) -> Mapping[str, Derivation]:
        return self._derivations

    @property
    def stems(self) -> Collection[str]:
        return self._children.keys()

    @property
    def properties(self) -> Mapping[Property, float]:
        return self._properties

    def taught(self, topic: str = TAUGHT) -> dict[Property, float]:
        """The properties whose topics begin so. A stored grammar lists them in `properties` only after this."""
        return {key: value for key, value in self._properties.items() if key.topic.startswith(topic)}

    @property
    def edits(self) -> Mapping[int, str]:
        """The hand edits that stand, as statements, by number."""
        return self._edits

    @property
    def settings(self) -> Mapping[str, str]:
        return self._settings

    @property
    def facts(self) -> Mapping[FactKey, Fact]:
        return self._facts

    @property
    def phonology(self) -> Phonology:
        return self._view("facts", lambda: Phonology(self._facts.values()))

    @property
    def memberships(self) -> Mapping[str, tuple[Member, ...]]:
        return self._members

    @property
    def classes(self) -> Classes:
        return self._view("properties", lambda: Classes(self._properties))

    @property
    def orthography(self) -> Orthography:
        return self._view("settings", lambda: Orthography.from_settings(self._settings))

    def signatures(self, kind: Kind = SUFFIX) -> dict[Signature, list[str]]:
        """Every signature of one side with its sorted stems, the most robust first."""
        members: dict[Signature, list[str]] = defaultdict(list)
        for stem in sorted(self.stems):
            if signature := self.signature(stem, kind):
                members[signature].append(stem)
        return dict(sorted(members.items(), key=lambda s: (-s[0].robustness(len(s[1]), sum(map(len, s[1]))), s[0])))

    def inflects(self, affix: Affix) -> bool:
        """Whether an affix stays inside a paradigm. Unless a learner or the user says otherwise, suffixes do."""
        return bool(self._properties.get(Property(affix.kind, affix.text, INFLECTS), affix.kind == SUFFIX))

    # What the user has ruled.

    def ruled(self, name: str) -> Collection[tuple[str, str]]:
        """The topic and subject of all that is pinned, dropped or declared."""
        return self._rulings[name]

    def is_pinned(self, form: str) -> bool:
        return ("form", form) in self._rulings[PINNED]

    def is_dropped(self, transform: Transform) -> bool:
        dropped = self._rulings[DROPPED]
        if not dropped or transform.kind == COMPOUND:
            return False
        return (transform.kind, transform.affix) in dropped or about(transform, DROPPED)[:2] in dropped

    def allows(self, derivation: Derivation) -> bool:
        """Whether a learner may make this derivation: it overrules no hand edit, and closes no cycle."""
        if self._rulings[PINNED] and self.is_pinned(derivation.form):
            return False
        if self._rulings[DROPPED] and self.is_dropped(derivation.transform):
            return False
        return not self.makes_cycle(derivation)

    def makes_cycle(self, derivation: Derivation) -> bool:
        if not self.is_stem(derivation.form):  # so nothing leads back to it, unless this derivation does
            return derivation.form in derivation.parents
        waiting, met = list(derivation.parents), set()
        while waiting:
            form = waiting.pop()
            if form == derivation.form:
                return True
            if form not in met and (step := self.derivation(form)):
                met.add(form)
                waiting += step.parents
        return False

    # Changes.

    def propose(self, proposal: Derivation | Root | Fact) -> bool:
        """Make a learner's change unless a hand edit or a cycle forbids it. Say whether it was made."""
        if isinstance(proposal, Root):
            if self.is_pinned(proposal.form):
                return False
            self.set_derivation(proposal.form, None)
            self.set_property(
                about(proposal.form, CONFIDENCE), proposal.confidence if proposal.confidence < 1 else None
            )
            return True
        if not isinstance(proposal, Derivation):
            standing = self._facts.get(proposal.key)
            if (standing and standing.by_hand) or proposal.key in self._rulings[DROPPED]:
                return False
            self.set_fact(proposal.key, proposal)
            return True
        if not proposal.is_sound():
            raise ValueError(f"The parts of {proposal!r} do not spell its form.")
        if not self.allows(proposal):
            return False
        self.set_derivation(proposal.form, proposal)
        return True

    def propose_all(self, proposals: Collection[Derivation | Root]) -> None:
        """`propose` each in turn. Most of a learner's raise no question: a plain suffix on a new form, or a root."""
        is_free = bool(proposals) and not (self._rulings[PINNED] or self._rulings[DROPPED])
        derivations, children, properties = self.derivations if is_free else {}, self._children, self._properties
        recorded = self._recordings[-1] if self._recordings else Changes()
        for proposal in proposals:
            if is_free and type(proposal) is Derivation:
                form, base, affix, kind, rule, _ = proposal
                is_plain = kind == SUFFIX and rule is None and base and affix and form == base + affix
                if is_plain and form not in derivations and form not in children:
                    recorded.derivations.setdefault(form, None)
                    self._link(proposal)
                    continue
            elif is_free and type(proposal) is Root and proposal.form not in derivations and proposal.confidence < 1:
                key = about(proposal.form, CONFIDENCE)
                recorded.properties.setdefault(key, properties.get(key))
                properties[key] = proposal.confidence
                continue
            self.propose(proposal)
        self._views.pop("properties", None)

    def apply(self, proposals: Iterable[Derivation | Root | Fact]) -> Changes:
        """Propose each change in turn, as one recording."""
        with self.recording() as changes:
            for proposal in list(proposals):
                self.propose(proposal)
        return changes

    def set_derivation(self, form: str, derivation: Derivation | None) -> None:
        """Set or remove a derivation with no questions asked. Learners use `propose`."""
        before = self._derivations.get(form)
        if before == derivation:
            return
        if self._recordings:
            self._recordings[-1].derivations.setdefault(form, before)
        if before:
            self._unlink(before)
        if derivation:
            self._link(derivation)

    def set_count(self, form: str, count: int | None) -> None:
        self._set(self._counts, "counts", form, count)

    def set_counts(self, counts: Mapping[str, int]) -> None:
        """`set_count` for a whole corpus."""
        words = self.words
        if self._recordings:
            recorded = self._recordings[-1].counts
            new = list(filterfalse(recorded.__contains__, counts))
            recorded.update(zip(new, map(words.get, new), strict=True))
        self._counts.update(counts)

    def set_property(self, key: Property, value: float | None) -> None:
        self._set(self._properties, "properties", key, value)
        if key.name in BY_HAND:
            rulings = self._rulings[key.name]
            (rulings.add if value else rulings.discard)((key.topic, key.subject))

    def set_edit(self, number: int, statement: str | None) -> None:
        self._set(self._edits, "edits", number, statement)

    def set_setting(self, name: str, value: str | None) -> None:
        self._set(self._settings, "settings", name, value)

    def set_fact(self, key: FactKey, fact: Fact | None) -> None:
        self._set(self._facts, "facts", key, fact)

    def set_members(self, stem: str, members: Iterable[Member] | None) -> None:
        self._set(self._members, "members", stem, tuple(sorted(members or ())) or None)

    def sort_words(self) -> None:
        """Put the words in the order in which learners meet them, whatever the input's: by count, then spelling."""
        if not all(starmap(lt, pairwise(zip(map(neg, self.words.values()), self.words, strict=True)))):
            counts = dict(self.words)
            ordered = sorted(sorted(counts), key=counts.__getitem__, reverse=True)
            self._counts.clear()
            self._counts.update((word, counts[word]) for word in ordered)

    def forget(self) -> None:
        """Take away all that learners found. The words, and what the user has ruled, stay."""
        for form in [form for form in self.derivations if not self.is_pinned(form)]:
            self.set_derivation(form, None)
        kept = {*BY_HAND, CAPITALISED}
        for key in [key for key in self.properties if key.name not in kept and not key.topic.startswith(TAUGHT)]:
            self.set_property(key, None)
        for fact in [fact for fact in self._facts.values() if not fact.by_hand]:
            self.set_fact(fact.key, None)
        for stem in list(self.memberships):
            self.set_members(stem, None)

    @contextmanager
    def recording(self) -> Iterator[Changes]:
        """Record changes, and take them back if an error escapes. Recordings nest.

        At the end, an unseen stem on which nothing is built any more leaves the grammar.
        """
        changes = Changes()
        self._recordings.append(changes)
        try:
            yield changes
            self._prune(changes)
        except Exception:
            self._recordings[-1] = Changes()
            self.revert(changes)
            self._recordings.pop()
            raise
        self._recordings.pop()
        now = (self._counts, self._derivations, self._properties, self._edits, self._settings)
        for before, after in zip(changes.parts(), (*now, self._facts, self._members), strict=True):
            for key in list(compress(before, map(eq, map(after.get, before), before.values()))):  # type: ignore[attr-defined]
                del before[key]
        if self._recordings:
            self._recordings[-1].absorb(changes)

    def revert(self, changes: Changes) -> None:
        """Set every key of `changes` to the value recorded there."""
        setters = (self.set_count, self.set_derivation, self.set_property, self.set_edit, self.set_setting)
        for setter, before in zip((*setters, self.set_fact, self.set_members), changes.parts(), strict=True):
            for key, value in before.items():
                setter(key, value)  # type: ignore[operator]

    def _prune(self, changes: Changes) -> None:
        waiting = [*changes.derivations, *changes.counts]
        waiting += [parent for before in filter(None, changes.derivations.values()) for parent in before.parents]
        waiting = list(filterfalse(self._children.__contains__, filterfalse(self._counts.__contains__, waiting)))
        while waiting:
            form = waiting.pop()
            if (step := self.derivation(form)) and form not in self:
                self.set_derivation(form, None)
                waiting += step.parents

    def _view(self, part: str, make: Callable[[], _View]) -> _View:
        if part not in self._views:
            self._views[part] = make()
        return cast(_View, self._views[part])

    def _set(self, table: dict[Any, Any], part: str, key: Any, value: Any) -> None:
        before = table.get(key)
        if before == value:
            return
        if self._recordings:
            getattr(self._recordings[-1], part).setdefault(key, before)
        self._views.pop(part, None)
        if value is None:
            del table[key]
        else:
            table[key] = value

    def _link(self, derivation: Derivation) -> None:
        self._derivations[derivation.form] = derivation
        self._children.setdefault(derivation.base, []).append(derivation.form)
        if derivation.kind == COMPOUND and derivation.affix != derivation.base:
            self._children.setdefault(derivation.affix, []).append(derivation.form)

    def _unlink(self, derivation: Derivation) -> None:
        del self._derivations[derivation.form]
        for parent in set(derivation.parents):
            siblings = self._children[parent]
            siblings.remove(derivation.form)
            if not siblings:
                del self._children[parent]
