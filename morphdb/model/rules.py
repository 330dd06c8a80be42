"""Spelling rules: what changes where a base meets an affix.

A rule knows nothing of its affix. The pair of them is a `Transform`, in `values.py`.
"""

from typing import Literal, NamedTuple

RuleKind = Literal["change", "double", "irregular"]


class Rule(NamedTuple):
    """A change to the edge of the base that touches the affix.

    `Rule("e")` drops a final e, and `Rule("y", "i")` turns y into i. `shape` is how the affix itself is spelled
    when that differs from its name: -s is spelled es in boxes. An irregular rule swaps the whole base (`old`)
    for the whole form (`new`), and fits no other base.
    """

    old: str = ""
    new: str = ""
    kind: RuleKind = "change"
    shape: str = ""

    def at_end(self, base: str) -> str | None:
        """The base as it is spelled before a suffix, or None if the rule does not fit it."""
        if self.kind == "double":
            return base + base[-1:]
        if self.kind == "irregular":
            return self.new if base == self.old else None
        if len(base) > len(self.old) and base.endswith(self.old):
            return base[: len(base) - len(self.old)] + self.new
        return None

    def at_start(self, base: str) -> str | None:
        """The base as it is spelled after a prefix, or None if the rule does not fit it."""
        if self.kind == "double":
            return base[:1] + base
        if self.kind == "irregular":
            return self.new if base == self.old else None
        if len(base) > len(self.old) and base.startswith(self.old):
            return self.new + base[len(self.old) :]
        return None

    def undo_at_end(self, spelled: str) -> str | None:
        """The base that `at_end` spells this way, if there is one."""
        if self.kind == "double":
            return spelled[:-1] if len(spelled) > 1 and spelled[-1] == spelled[-2] else None
        if self.kind == "irregular":
            return self.old if spelled == self.new else None
        if len(spelled) > len(self.new) and spelled.endswith(self.new):
            return spelled[: len(spelled) - len(self.new)] + self.old
        return None

    def undo_at_start(self, spelled: str) -> str | None:
        """The base that `at_start` spells this way, if there is one."""
        if self.kind == "double":
            return spelled[1:] if len(spelled) > 1 and spelled[0] == spelled[1] else None
        if self.kind == "irregular":
            return self.old if spelled == self.new else None
        if len(spelled) > len(self.new) and spelled.startswith(self.new):
            return self.old + spelled[len(self.new) :]
        return None

    @property
    def letters(self) -> int:
        """How many letters it takes to state the rule. Doubling counts as one."""
        return len(self.old) + len(self.new) + len(self.shape) + (self.kind == "double")


DOUBLE = Rule(kind="double")
HYPHEN = Rule(new="-")  # joins the halves of a compound


def irregular(base: str, form: str) -> Rule:
    """The rule by which `form` stands for `base` with some affix, as went stands for go + ed."""
    return Rule(base, form, "irregular")
