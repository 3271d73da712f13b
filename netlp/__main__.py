"""`python -m netlp` is the `netlp` command."""

from netlp.cli.main import main

if __name__ == "__main__":
    main()
