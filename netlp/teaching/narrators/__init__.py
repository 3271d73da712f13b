"""A file an algorithm. Each loops over the solver's own steps, and says what they did and why."""
