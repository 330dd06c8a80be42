"""Whether two things attach to the same stems more often than chance allows (Monson 2004, section 4.2.2)."""

from typing import NamedTuple


class Contingency(NamedTuple):
    """A two-by-two table, given by its corner and its margins. Each candidate stem is one trial."""

    both: int
    first: int
    second: int
    trials: int

    @property
    def is_positive(self) -> bool:
        """Whether a stem that takes one is more likely to take the other."""
        return self.both * self.trials > self.first * self.second

    @property
    def chi_squared(self) -> float:
        """The paper's Q: Pearson's statistic, with one degree of freedom and no continuity correction."""
        margins = self.first * (self.trials - self.first) * self.second * (self.trials - self.second)
        return self.trials * (self.both * self.trials - self.first * self.second) ** 2 / margins if margins else 0.0
