"""Check an answer in linear time and exactly, with no help from whatever found it.

Each function is one condition of a theorem. It returns None where the condition holds, and otherwise
a sentence on where it is broken, so that `first(...) or second(...)` is the theorem itself.
"""
