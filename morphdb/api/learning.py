"""`learn`: read a corpus, run a learner over it, and store each step as a revision."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from morphdb.api.core import PathLike
from morphdb.api.intake import Source, drop_rare_words, options_for, take_in
from morphdb.api.learning_report import LearningReport, stated_rules
from morphdb.api.morphology import Morphology
from morphdb.corpus.objects import read_source
from morphdb.corpus.read import Corpus, ReadOptions, SourceReport
from morphdb.corpus.sources import refuse_file_options
from morphdb.engine.inventory import Inventory
from morphdb.errors import MorphdbError
from morphdb.glossing.concordance import keep_sentences
from morphdb.learners.plan import Task, plan
from morphdb.learners.progress import parts
from morphdb.learners.recipe import Recipe
from morphdb.learners.runner import run_task, without_collector
from morphdb.model.grammar import Grammar
from morphdb.model.orthography import Orthography
from morphdb.store.connection import MEMORY, is_vacant
from morphdb.store.history import Revision
from morphdb.store.overview import overview
from morphdb.store.writer import Writer

Progress = Callable[[str | SourceReport], None]  # told of each source once it is read, and of each step as it starts


def learn(
    source: Source = (),
    db: PathLike = MEMORY,
    *,
    learner: str | None = None,
    steps: Sequence[str] | str = (),
    settings: Mapping[str, object] | None = None,
    add: bool = False,
    replace: bool = False,
    keep: bool = False,
    progress: Progress = lambda event: None,
    **reading: Any,
) -> Morphology:
    """Learn a grammar into the file `db`, or else in memory.

    The source is paths, text, tokens, lists of tokens or counts: in any iterable, or in pandas. With none,
    learn again from the stored words. `keep` starts from the stored grammar and not from nothing.
    `reading` takes encoding, input_format, word_column, count_column, min_count, scheduler, keep_case, letters,
    digraphs and sentences. The result's `report` says what was read and done.
    """
    path = os.fspath(db)
    if add and replace:
        raise MorphdbError("Choose --add or --replace, not both.")
    stored: Mapping[str, str] = {}
    if not is_vacant(path):
        with Morphology(path) as old, old.store.reading() as reader:
            stored = reader.grammar.settings
    names = [name.strip() for name in (steps.split(",") if isinstance(steps, str) else steps) if name.strip()]
    recipe = Recipe.stored(stored)
    if learner or names or settings:
        recipe = Recipe(learner or recipe.learner, names, settings or {})
    tasks = plan(recipe.learner, recipe.steps, recipe.settings)

    options = read_options(**reading)
    if not replace and any(name in stored for name in options.orthography.to_settings()):
        options = options_for(options, Orthography.from_settings(stored))
    progress("reading")
    corpus = read_source(source, options)
    if corpus is None and (is_vacant(path) or add or replace):
        raise MorphdbError("There is nothing to read: name a file of text or words, or try --sample english.")
    if corpus is None:
        refuse_file_options("the stored words", options)
    reports = corpus.reports if corpus else []
    for report in reports:
        progress(report)

    created = is_vacant(path) and not os.path.exists(path)
    morphology = Morphology(path, create=True)
    try:
        with without_collector(), morphology.store.writing("learn", whole=True) as writer:
            grammar = writer.grammar
            with grammar.recording() as changes:
                if corpus:
                    notices = take_in(grammar, corpus, path, add, replace, options.min_count)
                else:
                    notices = drop_rare_words(grammar, options.min_count)
                if grammar.edits:
                    from morphdb.dsl.edits.spreading import Spreading

                    spreading = Spreading(grammar)
                    tasks = spreading.among(tasks)
                    writer.all_or_nothing = bool(spreading.examples)  # the pins are out until the last revision
                _prepare(grammar, corpus, options, recipe, keep)
                if corpus:
                    keep_sentences(grammar, writer.texts, corpus.sentences(), replace)
            del corpus  # The learner needs the room.
            revisions = [writer.commit(changes, "start", f"{len(grammar.words):,} words", ends_run=False)]
            del changes
            revisions += _run(writer, tasks, progress)
        morphology.report = _report(morphology, recipe, reports, revisions, notices)
    except BaseException:
        _abandon(morphology, created)
        raise
    return morphology


def read_options(keep_case: bool = False, letters: str = "", digraphs: Sequence[str] = (), **rest: Any) -> ReadOptions:
    listed = digraphs.replace(",", " ").split() if isinstance(digraphs, str) else digraphs
    orthography = Orthography(keep_case, "" if letters == "none" else letters, tuple(listed))
    return ReadOptions(orthography=orthography, detect_letters=letters != "none", **rest)


def _prepare(grammar: Grammar, corpus: Corpus | None, options: ReadOptions, recipe: Recipe, keep: bool) -> None:
    if not grammar.words:
        raise MorphdbError("The database has no words to learn from: name a file of text or words.")
    for name, value in (corpus.orthography if corpus else options.orthography).to_settings().items():
        grammar.set_setting(name, value)
    recipe.store(grammar)
    if not keep:
        grammar.forget()
    grammar.sort_words()


def _run(writer: Writer, tasks: list[Task], progress: Progress) -> list[Revision]:
    grammar, revisions = writer.grammar, []
    for task in parts(tasks, [task.step.cost for task in tasks]):
        name = f"{task.learner}.{task.step.name}"
        progress(name)
        for note, changes in run_task(grammar, task):
            revisions.append(writer.commit(changes, name, note, task.described_settings, ends_run=False))
    with grammar.recording() as changes:
        if grammar.edits:
            from morphdb.dsl.edits.replay import replay_edits

            progress("hand edits")
            replay_edits(grammar)
    return [*revisions, writer.commit(changes, "hand edits" if grammar.edits else "finish")]


def _report(
    morphology: Morphology, recipe: Recipe, reports: list[SourceReport], revisions: list[Revision], notices: list[str]
) -> LearningReport:
    with morphology.store.reading() as reader:
        found, uses = overview(reader), Inventory(reader.grammar).uses
        stated = stated_rules(uses, reader.grammar.phonology)
    rules = sorted(((t, n) for t, n in uses.items() if t.rule), key=lambda pair: (-pair[1], str(pair[0])))
    if not found.analyzed:
        notices.append(
            f"There is too little here to learn from: no affix recurs often enough in {found.words:,} different "
            "words. Give it more text with --add."
        )
    return LearningReport(recipe.learner, reports, revisions, found, rules, notices, *stated)


def _abandon(morphology: Morphology, created: bool) -> None:
    """A new file in which nothing was stored is not left behind."""
    empty = False
    with suppress(MorphdbError):
        empty = created and morphology.path != MEMORY and not morphology.log()
    morphology.close()
    if empty:
        os.remove(morphology.path)
