"""Keeps a grammar's description length up to date as the grammar changes."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from morphdb.model.changes import Changes
from morphdb.model.grammar import Grammar
from morphdb.model.length import AffixTally, Score, SignatureTally, Totals, log
from morphdb.model.values import COMPOUND, NULL, PREFIX, SUFFIX, Affix, Derivation, Kind, Root, Signature

Proposals = Iterable[Derivation | Root]
JOINT = Affix("", COMPOUND)  # carries the rules of compounds, which have no affix


@dataclass
class Touched:
    """The tallies that an update changed, and each changed stem's signature on one side (None if it has none)."""

    signatures: set[Signature] = field(default_factory=set)
    affixes: set[Affix] = field(default_factory=set)
    members: dict[tuple[str, Kind], Signature | None] = field(default_factory=dict)


class Ledger:
    """Tallies of a grammar's stems, signatures and affixes. Tell it of every change with `update`."""

    def __init__(self, grammar: Grammar, tokens: bool = False) -> None:
        self._start(grammar, tokens)
        self.touched = Touched()
        for form, count in grammar.words.items():
            self._count_stem(form, count, grammar.derivation(form), grammar.children(form), grammar.count, 1)
        for form in grammar.stems:
            if form not in grammar.words:
                self._count_stem(form, None, grammar.derivation(form), grammar.children(form), grammar.count, 1)
        for derivation in grammar.derivations.values():
            self._count_derivation(derivation, grammar.count(derivation.form), 1)
        self._close()

    def _start(self, grammar: Grammar, tokens: bool) -> None:
        self.grammar = grammar
        self.tokens = tokens
        self.totals = Totals()
        self.signatures: dict[Signature, SignatureTally] = defaultdict(SignatureTally)
        self.affixes: dict[Affix, AffixTally] = defaultdict(AffixTally)

    @property
    def score(self) -> Score:
        return self.totals.score()

    def update(self, changes: Changes) -> Touched:
        """Account for changes that the grammar has just undergone."""
        grammar, self.touched = self.grammar, Touched()

        def old_count(form: str) -> int | None:
            return changes.counts[form] if form in changes.counts else grammar.count(form)

        former_children: dict[str, list[Derivation]] = defaultdict(list)
        stems = dict.fromkeys((*changes.counts, *changes.derivations))
        for form in list(stems):
            after = grammar.derivation(form)
            before = changes.derivations.get(form, after)
            if before:
                self._count_derivation(before, old_count(form), -1)
                for parent in set(before.parents):
                    stems[parent] = None
                    if form in changes.derivations:
                        former_children[parent].append(before)
            if after:
                self._count_derivation(after, grammar.count(form), 1)
                for parent in after.parents:
                    stems[parent] = None
        for form in stems:
            children, step = grammar.children(form), grammar.derivation(form)
            kept = [child for child in children if child.form not in changes.derivations]
            former = kept + former_children.get(form, [])
            self._count_stem(form, old_count(form), changes.derivations.get(form, step), former, old_count, -1)
            self._count_stem(form, grammar.count(form), step, children, grammar.count, 1)
        self._close()
        return self.touched

    def change_of(self, proposals: Proposals) -> float:
        """The bits that these proposals would add (negative if they save some). The grammar is left as it was."""
        before = self.score.total
        changes = self.grammar.apply(proposals)
        self.update(changes)
        change = self.score.total - before
        self.take_back(changes)
        return change

    def attempt(self, proposals: Proposals) -> bool:
        """Make these changes if together they shorten the description. Say whether they did."""
        before = self.score.total
        changes = self.grammar.apply(proposals)
        self.update(changes)
        if self.score.total < before:
            return True
        self.take_back(changes)
        return False

    def take_back(self, changes: Changes) -> None:
        """Revert changes that this ledger has been told of."""
        with self.grammar.recording() as reversal:
            self.grammar.revert(changes)
        self.update(reversal)

    def _count_derivation(self, derivation: Derivation, count: int | None, sign: int) -> None:
        affix = JOINT if derivation.kind == COMPOUND else Affix(derivation.affix, derivation.kind)
        tally = self.affixes[affix]
        if affix not in self.touched.affixes:
            self.touched.affixes.add(affix)
            self.totals.count_affix(affix, tally, -1)
        key = (derivation.joint, derivation.rule)
        tally.spellings[key] += sign * ((count or 1) if self.tokens else 1)
        if not tally.spellings[key]:
            del tally.spellings[key]

    def _count_stem(
        self,
        form: str,
        count: int | None,
        derivation: Derivation | None,
        children: list[Derivation],
        count_of: Callable[[str], int | None],
        sign: int,
    ) -> None:
        """Add or remove one entry of the stem list. A derived word on which nothing is built has no entry."""
        if not children and (derivation or count is None):
            return
        suffixes: dict[str, int] = {}
        prefixes: dict[str, int] = {}
        in_compounds = 0
        if count is not None:
            suffixes[NULL] = (count or 1) if self.tokens and not derivation else 1
        for child in children:
            weight = (count_of(child.form) or 1) if self.tokens else 1
            if child.kind == COMPOUND:
                in_compounds += weight * (1 + (child.affix == child.base))
            else:
                side = suffixes if child.kind == SUFFIX else prefixes
                side[child.affix] = side.get(child.affix, 0) + weight
        with_suffix, with_prefix = sum(suffixes.values()), sum(prefixes.values())
        uses, totals = with_suffix + with_prefix + in_compounds, self.totals
        totals.uses += sign * uses
        totals.use_logs += sign * (
            with_suffix * log(with_suffix) + with_prefix * log(with_prefix) + in_compounds * log(in_compounds)
        )
        totals.stems += sign
        totals.stem_logs += sign * log(uses)
        if derivation:
            totals.complex_stems += sign
        else:
            totals.stem_letters += sign * len(form)
        if suffixes:
            self._count_member(form, Signature(tuple(sorted(suffixes)), SUFFIX), suffixes, uses, sign)
        if prefixes:
            bare = () if count is None else (NULL,)
            self._count_member(form, Signature((*bare, *sorted(prefixes)), PREFIX), prefixes, uses, sign)

    def _count_member(self, stem: str, signature: Signature, by_affix: dict[str, int], uses: int, sign: int) -> None:
        tally, totals = self.signatures[signature], self.totals
        if signature not in self.touched.signatures:
            self.touched.signatures.add(signature)
            totals.count_signature(tally, -1)
        totals.members += sign
        totals.member_logs += sign * log(uses)
        tally.stems += sign
        tally.stem_letters += sign * len(stem)
        for affix, n in by_affix.items():
            tally.uses[affix] = tally.uses.get(affix, 0) + sign * n
        if signature.affixes != (NULL,):
            self.touched.members[stem, signature.kind] = signature if sign > 0 else None

    def _close(self) -> None:
        """Put the touched tallies, which were taken out of the totals, back in."""
        for signature in self.touched.signatures:
            self.totals.count_signature(self.signatures[signature], 1)
        for affix in self.touched.affixes:
            self.totals.count_affix(affix, self.affixes[affix], 1)


def description_length(grammar: Grammar, tokens: bool = False) -> Score:
    """Score a grammar from scratch."""
    return Ledger(grammar, tokens).score
