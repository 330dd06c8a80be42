"""The `morphdb` command, and `python -m morphdb`. It imports nothing until it is ready for Ctrl-C."""


def main() -> None:
    try:
        from morphdb.cli.main import run

        run()
    except KeyboardInterrupt:
        raise SystemExit(130) from None


if __name__ == "__main__":
    main()
