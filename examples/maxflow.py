"""Find how much a network can carry, and which arcs hold it back."""

from pathlib import Path

import netlp

solution = netlp.solve(netlp.read(Path(__file__).with_name("sample.max")))
print(solution)
print("The minimum cut:", solution.cut)
