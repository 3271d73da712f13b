"""Run with only the wheel installed: it must hold everything, and need no extra for the main job."""

from importlib.resources import files

import netlp

for name in ("py.typed", "teaching/page/templates/page.html", "teaching/page/templates/page.js"):
    assert files("netlp").joinpath(name).is_file(), f"{name} is not in the wheel"

assert "site-packages" in netlp.__file__
assert netlp.cross_check(netlp.examples.mincost(), "all").agree
assert netlp.cross_check(netlp.generators.netgen(nodes=5000)).agree
assert netlp.trace(netlp.examples.maxflow()).solution.objective == 29
print("The wheel works.")
