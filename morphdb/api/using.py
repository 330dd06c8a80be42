"""The part of the API that puts a grammar to work: running text, and exports."""

import os
from typing import TextIO

from morphdb.api.core import Core, PathLike


class Using(Core):
    def export(self, format: str, output: PathLike | TextIO) -> None:
        """Write the grammar in another format, to a path or an open file."""
        from morphdb.drafts import write_whole
        from morphdb.export.formats import render

        text = render(format, self.store)
        if isinstance(output, str | os.PathLike):
            write_whole({os.fspath(output): text})
        else:
            output.writelines(text)
