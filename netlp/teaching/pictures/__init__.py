"""A diagram says what to show, a layout says where, and a scene of plain shapes becomes SVG or PNG."""
