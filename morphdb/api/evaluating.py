"""The part of the API that scores a grammar against a gold file."""

import os
from typing import TYPE_CHECKING

from morphdb.api.core import Core, PathLike

if TYPE_CHECKING:
    from morphdb.evaluate.evaluation import Evaluation


class Evaluating(Core):
    def evaluate(self, gold: PathLike, *, kind: str | None = None, encoding: str | None = None) -> "Evaluation":
        """Score the analyses against a file of segmentations, paradigms or labels. The database is not changed."""
        from morphdb.evaluate.evaluation import evaluate
        from morphdb.evaluate.gold import read_gold

        grammar = self.grammar()
        return evaluate(grammar, read_gold(os.fspath(gold), grammar.orthography.normalize, kind, encoding))
