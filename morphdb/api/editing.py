"""The part of the API that speaks the DSL: queries, edits, and `.morph` files."""

from morphdb.api.core import Core


class Editing(Core):
    pass
