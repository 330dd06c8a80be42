"""The part of the API that speaks the DSL: queries, edits, and `.morph` files.

The DSL is imported on first use, so that commands which do not speak it never load lark.
"""

from morphdb.api.core import Core
from morphdb.errors import MorphdbError
from morphdb.results import Table


class Editing(Core):
    def query(self, statement: str) -> Table:
        """Answer one query, such as `sig NULL.ed.ing` or `words like "un*ness"`. A query never writes."""
        from morphdb.dsl.parser import parse
        from morphdb.dsl.queries import answer
        from morphdb.dsl.statements import Query

        statements = parse(statement)
        if len(statements) != 1:
            raise MorphdbError('Give one query, such as "sigs limit 10".')
        query = statements[0].action
        if not isinstance(query, Query):
            raise MorphdbError(f"`{statements[0].text}` would change the grammar, and a query never does: use `edit`.")
        with self.store.reading() as reader:
            return answer(query, reader)
