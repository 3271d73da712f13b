"""Made-up problems for tests, exercises and benchmarks. A seed gives the same problem everywhere."""

from netlp.generators.chains import netgen
from netlp.generators.frames import rmfgen
from netlp.generators.grid import gridgen
from netlp.generators.pairs import assignment
from netlp.generators.tasks import project

__all__ = ["assignment", "gridgen", "netgen", "project", "rmfgen"]
