"""Judges each spelling rule by how often it applies where it could, and moves words to the bases that this favours."""

from collections import Counter, defaultdict

from morphdb.learn.forest.draft import Draft
from morphdb.model.rules import DOUBLE, Rule
from morphdb.model.values import SUFFIX, Derivation, Transform

FEWEST_USES = 4
REGULAR = 0.4  # of the stems that a rule fits, the share that it must change to be spread to others
STRAY = 0.25  # below this share, it is no rule
COMMON_RULE = 0.001  # unless it makes this share of all words
SURE = 0.75  # of the words that a transform could spell, the share that it does, for it to take the rest
CONTEXT = 3  # letters before a suffix that tell hope from hop


def spread_rules(draft: Draft) -> None:
    """enem-ies becomes enemy + {y|i}es, and hoped moves from hop to hope."""
    children, by_last_letter = draft.suffixed(), defaultdict(list)
    for word in draft.words:
        by_last_letter[word[-1]].append(word)
    uses = draft.uses()
    left: dict[str, str] = {}
    for transform in _regular_transforms(draft):
        old = transform.rule.old if transform.rule else ""
        if len(uses.get((old, SUFFIX), ())) > SWAP * max(map(len, uses.values())):
            continue
        offers = _offers(draft, transform, by_last_letter[old[-1]] if old else list(draft.words))
        current = [draft.derivations.get(offer.form) for offer in offers]
        agreeing = sum(step is not None and step.kind == SUFFIX and step.affix.endswith(transform.affix) for step in current)
        rate = round(agreeing / (len(offers) + 1), 3)
        for offer, step in zip(offers, current, strict=True):
            is_open = rate > SURE and offer.form not in children if step is None else step.kind == SUFFIX and step.base not in draft.words and not draft.inner(step) and rate > INNER
            if is_open and not draft.is_built_on(offer.base, offer.form) and not (step and step.rule):
                if draft.put(offer._replace(confidence=step.confidence if step else rate)) and step:
                    left[step.base] = offer.base
    for stem, word in left.items():  # enem-y, now that nothing else is built on enem
        remaining = [step.form for step in children.get(stem, ()) if draft.is_current(step)]
        if remaining == [word] and stem not in draft.derivations:
            del draft.derivations[word]


def settle_rivals(draft: Draft) -> None:
    """Where hop and hope are both words, give hoped to the one that its letters and their frequencies favour."""
    words, uses = draft.words, draft.uses()
    for transform in _regular_transforms(draft):
        rule = transform.rule
        if rule is None or rule.new or not rule.old:
            continue
        rivals, before = [], Counter[tuple[str, bool]]()
        for step in uses[transform.affix, SUFFIX]:
            trunk = step.form[: -len(step.affix)]
            if step.rule in (None, rule) and trunk in words and trunk + rule.old in words:
                rivals.append((step, trunk))
            elif step.rule in (None, rule) and step.base in words:
                before.update((trunk[-size:], step.rule == rule) for size in range(1, CONTEXT + 1))
        for step, trunk in rivals:
            chance = 0.5
            for edge in (trunk[-size:] for size in range(1, CONTEXT + 1)):
                chance = (before[edge, True] + 2 * chance) / (before[edge, True] + before[edge, False] + 2)
            longer, shorter = (max(words[form], 1) ** 0.5 for form in (trunk + rule.old, trunk))
            doubles = trunk + trunk[-1] + step.affix in words
            drops = doubles or chance * longer > (1 - chance) * shorter
            better = step._replace(base=trunk + rule.old, rule=rule) if drops else step._replace(base=trunk, rule=None)
            if draft.is_current(step) and not draft.is_built_on(better.base, step.form):
                draft.put(better)


def drop_stray_rules(draft: Draft) -> None:
    """Carlus is not Carlo + {o|u}s, since o stays o before nearly every s. But gatas is gat-as, beside gat-o."""
    uses, rates = draft.uses(), _rates(draft)
    leading = max(map(len, uses.values()), default=0)
    for step in list(draft.derivations.values()):
        rule = step.rule
        if step.kind != SUFFIX or rule is None or rule == DOUBLE or len(step.affix) > 1:
            continue
        times, rate = rates[rule, step.affix[0]]
        if rate >= STRAY:
            continue
        trunk = step.base[: -len(rule.old)]
        if len(uses.get((rule.old, SUFFIX), ())) > LEADING * leading and trunk not in draft.words:
            if draft.put(step._replace(base=trunk, affix=rule.new + step.affix, rule=None)):
                if step.base not in draft.derivations:
                    draft.put(Derivation(step.base, trunk, rule.old, confidence=step.confidence))
        elif times < COMMON_RULE * len(draft.words):
            del draft.derivations[step.form]

LEADING = 9
SWAP = 0.2
INNER = 0

def _rates(draft: Draft) -> dict[tuple[Rule, str], tuple[int, float]]:
    """For a rule and a suffix's first letter: its uses, and their share of the joints that it fits."""
    joints = Counter(
        (step.rule, step.base[-1], step.affix[0])
        for step in draft.derivations.values()
        if step.kind == SUFFIX and (step.rule or step.base in draft.words)
    )
    ruled, fitting = Counter[tuple[Rule, str]](), Counter[tuple[str, str]]()
    for (rule, last, first), times in joints.items():
        fitting[last, first] += times
        if rule:
            ruled[rule, first] += times
    return {
        (rule, first): (times, times / fitting[rule.old[-1], first] if rule.old else 0)
        for (rule, first), times in ruled.items()
    }


def _regular_transforms(draft: Draft) -> list[Transform]:
    """The commonest first."""
    rates = _rates(draft)
    uses = Counter(step.transform for step in draft.derivations.values() if step.rule and step.kind == SUFFIX)
    return [
        transform
        for transform, _ in uses.most_common()
        if transform.rule
        for times, rate in [rates[transform.rule, transform.affix[0]]]
        if times >= FEWEST_USES and rate >= REGULAR
    ]


def _offers(draft: Draft, transform: Transform, bases: list[str]) -> list[Derivation]:
    """The words that a transform could spell from these bases."""
    assert transform.rule
    old, words = transform.rule.old, draft.words
    ending, cut = transform.rule.new + transform.affix, -len(old)
    return [
        Derivation(form, base, *transform)
        for base in bases
        if (form := base[:cut] + ending) in words and base.endswith(old) and len(base) > len(old) + 1 and form != base
    ]
