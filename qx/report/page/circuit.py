"""The executed operations as a circuit diagram, each as far left as it can go."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from qx.report.page.gates import describe, is_hold, kind_of, short_name, shown_qubits
from qx.report.page.listing import Listing
from qx.report.page.markup import Markup, box, label, lanes, line, tag
from qx.runtime.recording import Operation

_PITCH, _HALF = 40, 13
_TARGETS = {"cnot": "x", "toffoli": "x", "cz": "z", "cr": "rz", "crk": "rzk", "fredkin": "swap"}


def draw_circuit(operations: Sequence[Operation], names: Sequence[str], listing: Listing) -> Markup:
    """A circuit diagram in SVG, in which each gate links to its source line."""
    operations = [o for o in operations if o.qubits and not is_hold(o)]
    rows = {qubit: k for k, qubit in enumerate(shown_qubits(operations))}
    free, barrier = [0] * len(rows), 0
    columns: dict[int, list[Operation]] = defaultdict(list)
    for operation in operations:
        if mine := [rows[qubit] for qubit in operation.qubits if qubit in rows]:
            crossed = slice(min(mine), max(mine) + 1)
            # What depends on a measurement is drawn after it.
            column = max(*free[crossed], barrier * bool(operation.instruction.conditions))
            free[crossed] = [column + 1] * len(free[crossed])
            columns[column].append(operation)
            barrier = max(barrier, column + 1) if kind_of(operation) == "measure" else barrier

    heights = {qubit: _PITCH * (row + 0.5) for qubit, row in rows.items()}
    parts, x = [], 8.0
    for _, column_operations in sorted(columns.items()):
        width = max(_width(operation) for operation in column_operations)
        for operation in column_operations:
            shapes = _shapes(operation, x + width / 2, heights)
            parts.append(listing.link(operation.site, describe(operation, names), *shapes))
        x += width + 12
    wires = (line(0, y, x, y, "wire") for y in heights.values())
    titles = [(names[qubit], y) for qubit, y in heights.items()]
    return lanes(titles, x, _PITCH * len(rows), *wires, *parts)


def _text(operation: Operation) -> str:
    name = _TARGETS.get(operation.name) or short_name(operation)
    return (
        f"{name}({', '.join(f'{a:.3g}' for a in operation.angles)})" if operation.angles else name
    )


def _width(operation: Operation) -> float:
    result = 3 * (kind_of(operation) == "measure")
    return max(2 * _HALF, 12 + 6.8 * (len(_text(operation)) + result))


def _shapes(operation: Operation, x: float, heights: dict[int, float]) -> Iterator[Markup]:
    text, width, kind = _text(operation), _width(operation), kind_of(operation)
    shown = [(k, q, heights[q]) for k, q in enumerate(operation.qubits) if q in heights]
    if not operation.name.endswith("_all"):
        yield line(x, min(y for *_, y in shown), x, max(y for *_, y in shown), "joint")
    for place, qubit, y in shown:
        if place < operation.controls or (operation.controls and text == "z"):
            yield tag("circle", cx=x, cy=y, r=4.5, class_="dot")
        elif operation.controls and text == "x":
            yield tag("circle", cx=x, cy=y, r=10, class_="ring")
            yield from (line(x - 10, y, x + 10, y, "joint"), line(x, y - 10, x, y + 10, "joint"))
        elif text == "swap":
            yield from (line(x - 6, y - d, x + 6, y + d, "joint") for d in (-6, 6))
        else:
            dashed = " conditional" * bool(operation.instruction.conditions)
            result = f" →{operation.bits.get(qubit, '?')}" if kind == "measure" else ""
            yield box(x - width / 2, y - _HALF, width, 2 * _HALF, kind + dashed)
            yield label(x, y, text + result)
