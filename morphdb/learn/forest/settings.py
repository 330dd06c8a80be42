"""The forest learner's settings. One set of values serves every language; docs/forest.md says how it was chosen."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Settings:
    # Candidates.
    affixes: int = 1000  # how many to try
    min_votes: int = 3
    max_suffix: int = 6
    max_prefix: int = 5
    min_stem: int = 2
    min_half: int = 3  # of a compound
    rule_suffixes: int = 150  # only the commonest suffixes may change a spelling
    min_rule_uses: int = 8
    depth: int = 3  # unseen stems in a row

    # The model.
    classes: int = 16
    rounds: int = 5
    more_rounds: int = 4
    root_order: int = 3
    root_length_cost: float = 0.5
    full_reliability: float = 0.6
    hidden_letter: float = 0.1
    compounding: float = 1.0
    seed: int = 0
    upstart: float = 0.0

    # Choosing and tidying.
    min_confidence: float = 0.5
    suffix_preference: float = 4.0
    tidy: bool = True
    hyphens: bool = True
    complete: float = 0.3
    complete_prefix: float = 0.55
    psize: float = 0.5
    pabs: float = 0.1
    slack: float = 3.
    free: float = 0.5
