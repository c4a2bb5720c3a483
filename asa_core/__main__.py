"""`python -m asa_core` is the `asa` command."""

from asa_core.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
