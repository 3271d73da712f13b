"""Each problem as its textbook LP, and an LP solver's point as a solution again."""
