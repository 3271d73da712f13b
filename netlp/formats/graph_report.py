"""A network's components and order, as text and as JSON."""

from textwrap import fill
from typing import Any

import numpy as np

from netlp.core.arrays import Array, Positions
from netlp.core.tables import Table
from netlp.core.words import counted, label_text
from netlp.graph.components import strong_components, weak_components
from netlp.graph.structure import topological_order
from netlp.problems.network import Network

_MOST_COMPONENTS, _MOST_LABELS, _WIDTH = 10, 30, 100


class GraphReport:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._weak = weak_components(network.node_count, network.tail, network.head) + 1
        self._strong = strong_components(network.node_count, network.tail, network.head) + 1
        self._ordering = topological_order(network.labels, network.tail, network.head)

    def document(self) -> dict[str, Any]:
        return {
            "node_count": self._network.node_count,
            "arc_count": self._network.arc_count,
            "weak_count": int(self._weak.max(initial=0)),
            "strong_count": int(self._strong.max(initial=0)),
            **self._ordering._asdict(),
            "nodes": Table({"node": self._network.labels, "weak": self._weak, "strong": self._strong}),
        }

    def text(self) -> str:
        heading = f"Graph: {counted(self._network.node_count, 'node')}, {counted(self._network.arc_count, 'arc')}"
        parts = self._components_text(self._weak, "weak"), self._components_text(self._strong, "strong")
        return "\n\n".join([heading, *parts, self._order_text()])

    def _components_text(self, component: Positions, adjective: str) -> str:
        """Of many components, the largest are shown."""
        size = np.bincount(component)[1:]
        title = counted(len(size), f"{adjective} component")
        if size.max(initial=0) <= 1:
            return f"{title}{', each of one node' if len(size) > 1 else ''}"
        numbers = np.sort(np.argsort(-size, kind="stable")[:_MOST_COMPONENTS]) + 1
        lines = [title + (f", of which the largest {len(numbers)} are" if len(numbers) < len(size) else "")]
        for number in numbers:
            members = self._network.labels[component == number]
            lines.append(_listed(f"  {number:{len(str(numbers[-1]))}}: ", members))
        return "\n".join(lines)

    def _order_text(self) -> str:
        order, unordered, cycle = self._ordering
        if not cycle:
            return _listed("Topological order: ", order)
        return "\n".join(
            [
                "No topological order",
                _listed("  A cycle: ", [*cycle, cycle[0]], " -> "),
                _listed("  Ordered: ", order),
                _listed("  On or after a cycle: ", unordered),
            ]
        )


def _listed(opening: str, labels: list[Any] | Array, separator: str = ", ") -> str:
    """The first labels, on as many lines as they need."""
    text = separator.join(map(label_text, labels[:_MOST_LABELS])) or "none"
    if len(labels) > _MOST_LABELS:
        text += f" and {len(labels) - _MOST_LABELS:,} more"
    indent = " " * len(opening)
    return fill(text, _WIDTH, initial_indent=opening, subsequent_indent=indent, break_on_hyphens=False)
