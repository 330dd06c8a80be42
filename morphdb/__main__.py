"""The `morphdb` command, and `python -m morphdb`. It imports none of the package until it is ready for Ctrl-C."""

import os


def main() -> None:
    # The learners' matrices are narrow, so further threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from morphdb.cli.main import run

        run()
    except KeyboardInterrupt:
        raise SystemExit(130) from None


if __name__ == "__main__":
    main()
