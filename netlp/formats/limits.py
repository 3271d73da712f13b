"""How much a file may ask for. Each limit is far above real use, and docs/formats.md states it."""

MOST_NODES = 100_000_000
LONGEST_LINE = 16 * 2**20
LARGEST_FILE = 16 * 2**30
"""Bytes, once unpacked, of a file that is read a block at a time."""
LARGEST_TABLE = 256 * 2**20
"""Bytes, once unpacked, of a file that is held whole."""
LARGEST_WORKBOOK = 2**30
GREATEST_PACKING = 500
"""How many times its own size a large gzip file may unpack to. Real problems reach about 5."""
MOST_CELLS = 50_000_000
