"""Spells the forms of a stem: those that the grammar holds, those asked for by affix, and those it predicts."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from morphdb.engine.analyzer import Analyzer
from morphdb.errors import MorphdbError
from morphdb.model.edges import Edges
from morphdb.model.values import COMPOUND, NULL, PREFIX, SUFFIX, Affix, Derivation, Kind, Signature, Transform

LEAST_CHANCE = 0.05


class Generated(NamedTuple):
    form: str
    stem: str
    affixes: tuple[Affix, ...]  # in the order in which they attach
    status: str  # seen, predicted from a known stem, or a guess
    count: int  # type: ignore[assignment]
    confidence: float

    def as_dict(self) -> dict[str, Any]:
        return {**self._asdict(), "affixes": list(map(str, self.affixes)), "confidence": round(self.confidence, 3)}


class Generator:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self._grammar, self._inventory = analyzer, analyzer.grammar, analyzer.inventory
        self._edges: dict[Affix, Edges] = {}
        self._signatures: dict[Kind, dict[Signature, list[str]]] = {}

    def generate(self, stem: str, affixes: Sequence[str] = (), predict: bool = False) -> list[Generated]:
        """The stem with these affixes attached in turn; with none, all of its forms; or its missing forms."""
        stem = self._analyzer.normalize(stem)
        if affixes and predict:
            raise MorphdbError("Give affixes or --predict, not both: --predict chooses the affixes itself.")
        if affixes:
            return self._with_affixes(stem, affixes)
        if stem not in self._grammar:
            raise MorphdbError(f'"{stem}" is not in the grammar: name the affixes to attach to it.')
        return self.predict(stem) if predict else self.forms(stem)

    def forms(self, stem: str) -> list[Generated]:
        """The stem, if it is a word, and every word that the grammar builds on it with affixes."""
        found: dict[str, tuple[tuple[Affix, ...], float]] = {stem: ((), 1.0)}
        waiting = [stem]
        for base in waiting:
            affixes, confidence = found[base]
            for child in sorted(self._grammar.children(base), key=lambda child: child.form):
                if child.kind != COMPOUND and child.form not in found:
                    found[child.form] = (*affixes, Affix(child.affix, child.kind)), min(confidence, child.confidence)
                    waiting.append(child.form)
        return [self._result(form, stem, *found[form]) for form in waiting if self._grammar.is_word(form)]

    def attach(self, base: str, affix: Affix) -> list[Derivation]:
        """The stored derivations of a base with this affix, or else the likeliest spelling."""
        stored = [child for child in self._grammar.children(base) if (child.affix, child.kind) == affix]
        if stored:
            return sorted(stored, key=lambda child: (-(self._grammar.count(child.form) or 0), child.form))
        shares = self._shares(base, affix)
        best = max(shares, key=shares.__getitem__)
        return list(filter(None, [best.derive(base, shares[best] / sum(shares.values()))]))

    def predict(self, stem: str) -> list[Generated]:
        """The forms that a stem lacks, ranked by how often stems with like signatures have them."""
        results = []
        for kind in (SUFFIX, PREFIX):
            own = self._grammar.signature(stem, kind)
            for text, chance in self.missing_affixes(own or Signature((NULL,), kind)).items():
                affix = Affix(text, kind)
                if text == NULL:
                    results.append(self._result(stem, stem, (), chance))
                elif affix in self._inventory.of_affix:
                    step = self.attach(stem, affix)[0]
                    results.append(self._result(step.form, stem, (affix,), chance * step.confidence * self._ease(step)))
        ranked = sorted(results, key=lambda result: (-result.confidence, result.form))
        unseen = {
            result.form: result for result in reversed(ranked) if not result.count and result.confidence >= LEAST_CHANCE
        }
        return [result for result in ranked if unseen.get(result.form) is result]

    def missing_affixes(self, own: Signature) -> dict[str, float]:
        """For each affix not in a signature, the share of like stems that take it.

        A stem counts in full if it has all the affixes of the signature, and a twentieth for each that it lacks.
        """
        if own.kind not in self._signatures:
            self._signatures[own.kind] = self._grammar.signatures(own.kind)
        have = set(own.affixes)
        takers: dict[str, float] = {}
        total = len(self._grammar.words) / 4 if have == {NULL} and own.kind == PREFIX else 0.0
        for signature, stems in self._signatures[own.kind].items():
            shared = len(have.intersection(signature.affixes))
            weight = (len(stems) - (signature == own)) * 0.05 ** (len(have) - shared) if shared else 0
            total += weight
            for affix in signature.affixes if weight else ():
                takers[affix] = takers.get(affix, 0) + weight
        return {a: n / total for a, n in takers.items() if a not in have and n >= LEAST_CHANCE * total}

    def affix_named(self, name: str, base: str) -> Affix:
        """`ing`, `-ing` and `+ing` are a suffix; `un-` and `un+` are a prefix, and so is `un` if it mostly is one."""
        name = self._analyzer.orthography.normalize(name) if not self._is_known(name) else name
        options = [Affix(name, SUFFIX), Affix(name, PREFIX)]
        options += [Affix(name[1:], SUFFIX)] if name[:1] in "+-" else []
        options += [Affix(name[:-1], PREFIX)] if name[-1:] in "+-" else []
        taken = {(child.affix, child.kind) for child in self._grammar.children(base)}
        known = [affix for affix in options if affix in self._inventory.of_affix]
        if not known:
            near = get_close_matches(name, sorted({affix.text for affix in self._inventory.of_affix}))
            advice = (
                f"did you mean {' or '.join(near)}?" if near else f'add it with `morphdb edit "add suffix {name}"`.'
            )
            raise MorphdbError(f'The grammar has no affix "{name}": {advice}')
        uses = self._inventory.uses
        return max(known, key=lambda affix: (affix in taken, sum(uses[t] for t in self._inventory.of_affix[affix])))

    def _ease(self, step: Derivation) -> float:
        """From 0 to 1: whether the affix is met beside this letter as often as other affixes are. No -ion follows k."""
        here = {affix: n for (affix, letter), n in self._inventory.at_letter.items() if letter == step.joint}
        affix, uses = Affix(step.affix, step.kind), self._inventory.uses
        share = sum(uses[transform] for transform in self._inventory.of_affix[affix]) / max(uses.total(), 1)
        return min((here.get(affix, 0) + 1) / (share * sum(here.values()) / 2 + 1), 1)

    def _is_known(self, name: str) -> bool:
        return any(Affix(name, kind) in self._inventory.of_affix for kind in (SUFFIX, PREFIX))

    def _with_affixes(self, stem: str, names: Sequence[str]) -> list[Generated]:
        results = [self._result(stem, stem, (), 1.0)]
        for name in (name for name in names if name not in ("NULL", "+", "")):
            results = [
                self._result(step.form, stem, (*so_far.affixes, affix), so_far.confidence * step.confidence)
                for so_far in results
                for affix in [self.affix_named(name, so_far.form)]
                for step in self.attach(so_far.form, affix)
            ]
        return results

    def _shares(self, base: str, affix: Affix) -> dict[Transform, float]:
        """Weigh the ways to spell an affix on a base by the stems that end most like it.

        A rule added by hand counts as one more stem.
        """
        known = [t for t in self._inventory.of_affix.get(affix, ()) if t.surface and t.spell(base)]
        shares = dict.fromkeys((Transform(*affix), *known), 0.1)
        for transform in self._inventory.declared.intersection(known):
            shares[transform] += 0.2 if transform.rule and transform.rule.old else 0
        if affix not in self._edges:
            steps = self._grammar.derivations_with(affix)
            self._edges[affix] = Edges([(step.base, step.transform) for step in steps], affix.kind)
        shares = self._edges[affix].weigh(base, shares)
        # A stem that doubles or drops a letter before one suffix does so before others that take the same rule.
        habits = {child.rule for child in self._grammar.children(base) if child.kind == affix.kind and child.rule}
        for transform in shares:
            if transform.rule in habits and self._inventory.uses[transform] > 1:
                shares[transform] *= 10
        return shares

    def _result(self, form: str, stem: str, affixes: tuple[Affix, ...], confidence: float) -> Generated:
        count = self._grammar.count(form) or 0
        status = "seen" if count else "predicted" if stem in self._grammar else "guess"
        return Generated(form, stem, affixes, status, count, confidence)
