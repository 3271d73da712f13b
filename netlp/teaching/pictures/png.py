"""A scene as PNG. Graphviz paints it, as the background of an otherwise empty graph."""

from netlp.core.extras import require
from netlp.teaching.pictures.scene import Scene, Shape, Text, text_width

_SHARPNESS = 2
_MOST_PIXELS_ACROSS = 8000
_ALIGNMENT = {"start": -1, "middle": 0, "end": 1}


def png(scene: Scene) -> bytes:
    graph = require("pygraphviz", "teaching").AGraph()
    width, height = round(scene.width), round(scene.height)
    zoom = min(_SHARPNESS, _MOST_PIXELS_ACROSS / max(width, height))
    operations = " ".join(_xdot(shape, height) for shape in scene.shapes)
    graph.graph_attr.update(_background=operations, bb=f"0,0,{width},{height}", pad=0, margin=0, dpi=72 * zoom)
    frame = {"width": width / 72, "height": height / 72, "pos": f"{width / 2},{height / 2}"}
    graph.add_node("frame", shape="box", style="invis", label="", fixedsize=True, **frame)
    return bytes(graph.draw(format="png", prog="nop2"))


def _xdot(shape: Shape, height: float) -> str:
    """Graphviz's drawing operations, in which y runs upwards."""
    if isinstance(shape, Text):
        # Graphviz miscounts the length of a text with a backslash in it, so a look-alike stands in.
        text, font = shape.text.replace("\\", "∖"), "Arial Bold" if shape.bold else "Arial"
        place = f"{shape.at.real:.2f} {height - shape.baseline:.2f} {_ALIGNMENT[shape.anchor]}"
        writing = f"T {place} {text_width(text, shape.size):.0f} {_counted(text)}" if text else ""
        return f"c {_counted(shape.colour)} F {shape.size} {_counted(font)} {writing}"
    pen = f"S {_counted(f'setlinewidth({shape.width})')} S {_counted('dashed' if shape.dashed else 'solid')}"
    kind = f"C {_counted(shape.fill)} b" if shape.fill else "B"
    points = " ".join(f"{point.real:.2f} {height - point.imag:.2f}" for point in shape.points)
    return f"{pen} c {_counted(shape.stroke)} {kind} {len(shape.points)} {points}"


def _counted(text: str) -> str:
    return f"{len(text.encode())} -{text}"
