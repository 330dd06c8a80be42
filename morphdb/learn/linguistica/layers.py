"""Runs the search again over the stems, for words with several suffixes (lecture notes, item 28)."""

from collections import Counter
from collections.abc import Iterator

from morphdb.learn.linguistica.extend import fill_signatures
from morphdb.learn.linguistica.settings import Settings
from morphdb.learn.linguistica.survey import Survey
from morphdb.model.grammar import Grammar
from morphdb.model.values import SUFFIX, Derivation, suffixed


def analyze_stems(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    """Stems have structure too: working, the stem of "workings", is work-ing."""
    survey = Survey(grammar)
    return fill_signatures(survey, survey.root_stems, settings.min_stem_length + settings.x, settings.y)


def settle_layers(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    survey = Survey(grammar)
    uses = survey.suffixes
    steps = [step for branch in survey.branches.values() for step in branch]
    pairs: Counter[tuple[str, str]] = Counter()
    found = []
    for step in steps:
        if (inner := grammar.derivation(step.base)) and inner.kind == SUFFIX and not step.rule and not inner.rule:
            found.append((step, inner, step.affix))
        for i in range(1, len(step.affix)):
            outer = step.affix[i:]
            if uses[outer] > 0 and (inner := grammar.derivation(step.form[:-len(outer)])) and inner.kind == SUFFIX and uses[inner.affix] > uses[step.affix]:
                found.append((step, inner, outer))
    pairs = Counter((inner.affix, outer) for _, inner, outer in found)
    for step, inner, outer in found:
        if len(inner.affix) == 1 and pairs[inner.affix, outer] >= settings.z * uses[inner.affix]:
            if not inner.rule:
                yield suffixed(inner.base, inner.affix + outer)
        elif step.base != inner.form and pairs[inner.affix, outer] >= settings.min_affix_words and (len(inner.affix) > 1 or inner.base == step.base):
            yield suffixed(inner.form, outer)
