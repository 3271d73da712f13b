"""Small modules that everything else stands on: errors, exact numbers, compilation, tables."""
