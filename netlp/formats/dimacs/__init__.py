"""Reading DIMACS files, and plain graph files."""
