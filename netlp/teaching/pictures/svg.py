"""A scene as SVG, with no style sheet and no ids, so that many can share a page."""

from html import escape

from netlp.teaching.pictures.scene import WHITE, Scene, Shape, Text


def svg(scene: Scene, description: str) -> str:
    width, height = round(scene.width), round(scene.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'role="img" aria-label="{escape(description)}" font-family="Arial, Helvetica, Liberation Sans, sans-serif" '
        f'stroke-linejoin="round"><rect width="{width}" height="{height}" fill="{WHITE}"/>'
        f"<g>{''.join(map(element, scene.shapes))}</g></svg>"
    )


def element(shape: Shape) -> str:
    if isinstance(shape, Text):
        weight = ' font-weight="bold"' if shape.bold else ""
        return (
            f'<text x="{shape.at.real:.1f}" y="{shape.baseline:.1f}" font-size="{shape.size}" fill="{shape.colour}" '
            f'text-anchor="{shape.anchor}"{weight}>{escape(shape.text)}</text>'
        )
    start, *rest = (f"{round(point.real, 1):g},{round(point.imag, 1):g}" for point in shape.points)
    dashes = ' stroke-dasharray="6 5"' if shape.dashed else ""
    return (
        f'<path d="M{start}C{" ".join(rest)}" fill="{shape.fill or "none"}" '
        f'stroke="{shape.stroke}" stroke-width="{shape.width}"{dashes}/>'
    )
