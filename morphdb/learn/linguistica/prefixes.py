"""Finds prefixes by predecessor frequency: successor frequency, read backward (lecture notes, items 2 and 5)."""

from collections.abc import Iterator

from morphdb.learn.linguistica.bootstrap import peak_cuts, plausible_cuts
from morphdb.learn.linguistica.settings import Settings
from morphdb.learn.linguistica.survey import continuations
from morphdb.model.grammar import Grammar
from morphdb.model.values import NULL, Derivation, prefixed


def cut_prefixes(grammar: Grammar, settings: Settings) -> Iterator[Derivation]:
    forms = grammar.words.keys() | grammar.stems
    roots = sorted(forms - grammar.derivations.keys())
    mirrored = {root[::-1] for root in forms}
    cuts = list(peak_cuts(sorted(mirrored), settings.min_stem_length))
    bare = [(stem, NULL) for stem, _ in cuts if stem in mirrored]
    prefixes = {prefix[::-1] for _, prefix in plausible_cuts([*cuts, *bare], settings) if prefix}
    for prefix in sorted(prefixes, key=lambda p: (len(p), p)):
        rests = [rest for rest in continuations(prefix, roots) if len(rest) > settings.min_stem_length]
        known = [rest for rest in rests if rest in grammar.words]
        if len(known) >= max(settings.min_affix_words, settings.prefix_share * len(rests)) and len(prefix) > 1:
            yield from (prefixed(prefix, rest) for rest in known)
