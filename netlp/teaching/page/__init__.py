"""The parts of the page that `explain` writes."""
