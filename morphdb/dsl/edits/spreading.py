"""Analyzes the whole vocabulary again in the light of the answers and the `set` pins.

It always starts from the cuts that the learner made unaided. So the result depends on which answers stand, and not on
the order in which they came, or on those that were withdrawn.
"""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from morphdb.dsl.edits.replay import replay_edits
from morphdb.dsl.edits.teaching import answer_in, morphs_of
from morphdb.engine.analyzer import Analyzer
from morphdb.engine.taught import TOPIC, is_taught
from morphdb.learners.plan import Task
from morphdb.learners.recut import Divider, install
from morphdb.learners.steps import Step
from morphdb.learners.votes import Election
from morphdb.model.analysis import Tree, tree_of
from morphdb.model.grammar import Grammar
from morphdb.model.properties import PINNED, Property
from morphdb.store.history import History
from morphdb.teaching.example import Example, cuts_of
from morphdb.teaching.untaught import ANSWERS, later_tasks, rewind, run, split_tasks

if TYPE_CHECKING:
    from morphdb.teaching.pupil import Pupil


class Given(NamedTuple):
    """An answer that stands."""

    number: int
    morphs: list[str]


def answers_of(grammar: Grammar) -> dict[str, Given]:
    """The last answer for each word, unless a later `set` has overruled it. They come in the order given."""
    found: dict[str, Given] = {}
    normalize, pins = grammar.orthography.normalize, _pins(grammar, "set ")
    for number, statement in sorted(grammar.edits.items()):
        if answer := answer_in(statement):
            word = normalize(answer.word)
            found.pop(word, None)
            morphs = morphs_of(answer, normalize) or (grammar.is_pinned(word) and tree_of(grammar, word).segments)
            if morphs and pins.get(word, 0) < number:
                found[word] = Given(number, morphs)
    return found


def examples_of(grammar: Grammar) -> dict[str, Example]:
    """What the user has said of words' cuts. `set` says nothing of the cuts inside the parts that it names."""

    def stated(form: str) -> Tree:
        return Tree.of(form, lambda part: grammar.derivation(part) if grammar.is_pinned(part) else None)

    examples = {}
    for word in filter(grammar.is_word, _pins(grammar, "set ")):
        tree = stated(word)
        if not any(step.rule and step.rule.kind == "irregular" for step in tree.steps()):
            examples[word] = Example(tuple(tree.cuts()), _open_places(tree, grammar))
    return examples | {word: Example(cuts_of(given.morphs)) for word, given in answers_of(grammar).items()}


def _open_places(tree: Tree, grammar: Grammar) -> frozenset[int]:
    """The places inside the roots of a word that was `set`. Its affixes are whole."""
    if grammar.is_pinned(tree.form) and not tree.derivation:
        return frozenset()
    affixes = {step.transform.surface for step in tree.steps() if step.kind != "compound"}
    edges = (0, *tree.cuts(), len(tree.form))
    roots = [(i, j) for i, j in zip(edges, edges[1:], strict=False) if tree.form[i:j] not in affixes]
    return frozenset(place for start, end in roots for place in range(start + 1, end))


def _pins(grammar: Grammar, keyword: str) -> dict[str, int]:
    """The forms that statements of one kind have pinned, with their numbers."""
    numbers = {number for number, statement in grammar.edits.items() if statement.startswith(keyword)}
    pins = ((key, int(number)) for key, number in grammar.properties.items() if key.name == PINNED)
    return {key.subject: number for key, number in pins if number in numbers} if numbers else {}


class Spreading:
    """Making one takes the answers and the `set` pins out of a grammar, so that a learner's cuts are its own."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar, self.examples = grammar, examples_of(grammar)
        self._answered = list(answers_of(grammar))
        sets = _pins(grammar, "set ") if self.examples else {}
        pinned = {**sets, **_pins(grammar, "answer ")}
        self._sets = {form: (number, grammar.derivation(form)) for form, number in sets.items()}
        self._absent = [form for form in pinned if grammar.count(form) == 0]
        if len(self._absent) == len(grammar.words):  # a lexicon written by hand has nothing else to learn from
            self._absent = []
        for form in pinned:
            grammar.set_property(Property("form", form, PINNED), None)
        for form in self._absent:
            grammar.set_count(form, None)
        self._was_taught = is_taught(grammar)
        for key in grammar.taught(TOPIC):
            grammar.set_property(key, None)

    def among(self, tasks: Sequence[Task]) -> list[Task]:
        """A learner's tasks, with the one that spreads the answers in its place."""
        early, later = split_tasks(tasks)
        own = Task("teach", Step(ANSWERS, lambda grammar, settings: self.spread()), None)
        return [*early, own, *later] if self.examples else list(tasks)

    def rewind(self, history: History) -> bool:
        """In place of learning, take the learner's cuts from the history. Say whether it had to run after all."""
        return rewind(self._grammar, history, self._was_taught)

    def pupil(self) -> "Pupil":
        """Call this while the grammar is untaught. A word that the corpus lacks is cut as a new word would be."""
        from morphdb.teaching.pupil import Pupil

        grammar = self._grammar
        divide, analyzer = Divider(grammar.derivation), Analyzer(grammar)
        divide.expect(grammar.derivations.values())
        cuts = dict(zip(grammar.words, map(divide, grammar.words), strict=True))
        cuts |= {word: tuple(analyzer.analyze(word).tree.cuts()) for word in self.examples if word not in cuts}
        return Pupil(cuts, grammar.words, grammar.orthography)

    def spread(self, pupil: "Pupil | None" = None) -> None:
        """Cut the untaught grammar's words again. The answers are pinned when the edits are next replayed."""
        grammar = self._grammar
        if self.examples:
            pupil = pupil or self.pupil()
        for form in (*self._absent, *self._answered):
            grammar.set_count(form, grammar.count(form) or 0)
        self._restore_pins()
        if pupil and self.examples:
            from morphdb.teaching.pupil import confidence_in
            from morphdb.teaching.reuse import reconsidered
            from morphdb.teaching.summary import summary

            pupil.study(self.examples)
            pupil = reconsidered(pupil)
            votes = {word: own for word, own in pupil.votes().items() if grammar.is_word(word)}
            steps = Election(grammar, pupil.untaught).count(votes)
            divide = Divider(lambda form: steps[form] if form in steps else grammar.derivation(form))
            divide.expect(filter(None, steps.values()))
            changed = (word for word in votes if divide(word) != pupil.untaught[word])
            install(grammar, steps, {word: confidence_in(divide(word), votes[word]) for word in changed})
            for key, weight in summary(pupil).items():
                grammar.set_property(key, weight)

    def _restore_pins(self) -> None:
        grammar = self._grammar
        for form in self._sets:
            grammar.set_derivation(form, None)
        for form, (number, step) in self._sets.items():
            if step and grammar.makes_cycle(step):  # the learner has built the base on the form
                for below in grammar.descendants([form]).intersection(step.parents):
                    grammar.set_derivation(below, None)
            grammar.set_derivation(form, step)
            grammar.set_property(Property("form", form, PINNED), float(number))

    def finish(self, pupil: "Pupil | None" = None) -> None:
        """Spread, and do all that `learn` does after that."""
        with self._grammar.recording():
            self.spread(pupil)
        run(self._grammar, later_tasks(self._grammar))
        replay_edits(self._grammar)


def after_withdrawal(grammar: Grammar, history: History, statements: Iterable[str]) -> bool:
    """Spread what stands, if something that had been spread is gone. Say whether that was so."""
    if not is_taught(grammar) or not any(statement.startswith(("answer ", "set ")) for statement in statements):
        return False
    spreading = Spreading(grammar)
    spreading.rewind(history)
    spreading.finish()
    return True


def untaught_pupil(grammar: Grammar, history: History) -> "Pupil":
    """A pupil who knows the learner's own cuts. The grammar is changed, so give one that is not to be stored."""
    spreading = Spreading(grammar)
    spreading.rewind(history)
    return spreading.pupil()
