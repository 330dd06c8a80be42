"""Makes the lists in this folder from unpacked Debian packages: `python corpora/make.py ROOT`. See README.md."""

import re
import struct
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from morphdb.corpus.read import corpus_from_text


def zlib_streams(data: bytes, header: int = 0) -> Iterator[bytes]:
    """The contents of consecutive zlib streams, each after a header of fixed size."""
    while data.strip(b"\0"):
        stream = zlib.decompressobj()
        yield stream.decompress(data[header:])
        data = stream.unused_data


def r_strings(vector: bytes) -> Iterator[str]:
    """The items of a serialized R character vector."""
    (version,) = struct.unpack_from(">i", vector, 2)
    offset = 14 if version == 2 else 18 + struct.unpack_from(">i", vector, 14)[0]
    _, items = struct.unpack_from(">ii", vector, offset)
    offset += 8
    for _ in range(items):
        _, size = struct.unpack_from(">ii", vector, offset)
        yield vector[offset + 8 : offset + 8 + size].decode()
        offset += 8 + size


def austen(root: Path) -> str:
    database = (root / "usr/lib/R/site-library/janeaustenr/data/Rdata.rdb").read_bytes()
    return "\n".join(line for novel in zlib_streams(database, header=4) for line in r_strings(novel))


def reina_valera(root: Path) -> str:
    folder = root / "usr/share/sword/modules/texts/ztext/spaRV1909eb"
    books = []
    for testament in ("ot", "nt"):
        blocks = (folder / f"{testament}.bzz").read_bytes()
        for start, size, _ in struct.iter_unpack("<III", (folder / f"{testament}.bzs").read_bytes()):
            books.append(zlib.decompress(blocks[start : start + size]).decode())
    return re.sub(r"<[^>]*>", " ", "\n".join(books))


if __name__ == "__main__":
    for name, extract in {"english": austen, "spanish": reina_valera}.items():
        counts = corpus_from_text(extract(Path(sys.argv[1]))).counts
        lines = "".join(f"{count} {word}\n" for word, count in counts.items())
        Path(__file__).with_name(f"{name}.txt").write_text(lines, encoding="utf-8", newline="\n")
        print(f"{name}: {len(counts):,} words, {sum(counts.values()):,} tokens")
