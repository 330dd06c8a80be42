"""The part of the API that puts a grammar to work: running text, and exports."""

from morphdb.api.core import Core


class Using(Core):
    pass
