"""Run netlp beside its peers and print Markdown tables: python -m benchmarks [SECTION...]

It needs the extra `benchmarks`, and glpsol and cliquer on the path. Run it on a quiet machine.
"""

import sys
from importlib import import_module

SECTIONS = ("solving", "untuned", "textbook", "checking", "floats", "commands", "cliques", "generating")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"No section {', '.join(unknown)}. Choose from {', '.join(SECTIONS)}.")
    for section in sys.argv[1:] or SECTIONS:
        print(f"\n## {section}\n", flush=True)
        import_module(f"benchmarks.{section}").main()
