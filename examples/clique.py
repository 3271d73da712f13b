"""Find the heaviest set of vertices that are all joined to each other."""

from pathlib import Path

import netlp

solution = netlp.solve(netlp.read(Path(__file__).with_name("sample.clq")))
print(solution)
print("The clique:", solution.clique)
