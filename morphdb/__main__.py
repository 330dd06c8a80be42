"""The `morphdb` command, and `python -m morphdb`. It imports none of the package until it is ready for Ctrl-C."""

import atexit
import gc
import os
import sys


def main() -> None:
    # The learners' matrices are narrow, so further threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Huge pages make NumPy's short-lived arrays no quicker, and raise the peak of memory.
    os.environ.setdefault("NUMPY_MADVISE_HUGEPAGE", "0")
    # No command needs pandas, but sqlite-utils imports it where it is installed, and that doubles a small `learn`.
    sys.modules.setdefault("pandas", None)  # type: ignore[arg-type]
    # Looking for cycles among libraries, as they load and again as Python ends, is a tenth of a small `learn`.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    try:
        _run()
    except KeyboardInterrupt:
        raise SystemExit(130) from None


def _run() -> None:
    from morphdb.cli import memory

    if memory.cap():
        sys.meta_path.insert(0, memory.RoomFirst())
    try:
        from morphdb.cli.main import run

        run()
    except Exception as error:
        if memory.is_exhausted(error) or memory.is_near_cap():
            memory.stop()
        raise


if __name__ == "__main__":
    main()
