"""The mark between morphs, and how a text that holds it is still segmented reversibly.

A separator that was already in the text is written twice. So, reading from the left, a pair stands for the text's
own and a single one for a cut. A text without the separator gains nothing but its cuts.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from morphdb.errors import MorphdbError


class Separator:
    def __init__(self, text: str) -> None:
        if not text or "\n" in text or "\r" in text:
            raise MorphdbError('A separator cannot be empty or hold a line end: choose one such as "+" or "@@ ".')
        self.text = text
        self._single_or_pair = re.compile(f"{re.escape(text)}({re.escape(text)})?")
        # A separator such as -- can overlap itself. Next to these characters it could be read in the wrong place.
        periods = [size for size in range(1, len(text)) if text.startswith(text[size:])]
        self._not_after = {text[size - 1] for size in periods}
        self._not_before = {text[0]} if periods else set()

    def insert(self, word: str, cuts: Iterable[int]) -> str:
        safe = (cut for cut in cuts if word[cut - 1] not in self._not_after and word[cut] not in self._not_before)
        return self.text.join(word[start:end] for start, end in pairwise((0, *safe, len(word))))

    def remove(self, text: str) -> str:
        """The text as it was before it was segmented."""
        if self.text * 2 not in text:
            return text.replace(self.text, "")
        return self._single_or_pair.sub(r"\1", text)

    def remove_from(self, blocks: Iterable[str]) -> Iterator[str]:
        """As `remove`, for a text that comes in blocks cut anywhere."""
        rest = ""
        for block in blocks:
            text = rest + block
            line = text.rfind("\n") + 1
            end = max(line, len(text) - 2 * len(self.text))
            for match in self._single_or_pair.finditer(text, line):
                if match.start() < end < match.end():
                    end = match.start()
            yield self.remove(text[:end])
            rest = text[end:]
        yield self.remove(rest)
