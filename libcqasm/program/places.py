"""Spells cells, qubits and measurement bits in cQASM 2.0."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from libcqasm.program import Bit, Cell, Qubit

Place = Cell | Bit | Qubit


def write_place(place: Place) -> str:
    """A place as cQASM 2.0 writes it, such as `q[1].b` or `(<<2)x`."""
    if not isinstance(place.index, int):
        return _decorate(place, f"[{write_place(place.index)}]")
    return _decorate(place, f"[{place.index}]" if place.resource.size > 1 else "")


def write_places(places: Iterable[Place]) -> list[str]:
    """Statically indexed places, with each run of neighbours as one range."""
    runs: list[tuple[Place, int, int]] = []
    for place in places:
        assert isinstance(place.index, int)
        if (
            runs
            and place.index == runs[-1][2] + 1
            and replace(place, index=runs[-1][1]) == runs[-1][0]
        ):
            runs[-1] = (*runs[-1][:2], place.index)
        else:
            runs.append((place, place.index, place.index))
    return [_run(*run) for run in runs]


def _run(place: Place, first: int, last: int) -> str:
    if first == last:
        return write_place(place)
    return _decorate(place, "" if last - first + 1 == place.resource.size else f"[{first}:{last}]")


def _decorate(place: Place, subscript: str) -> str:
    text = place.resource.name + subscript
    if isinstance(place, Bit):
        return f"{text}.b"
    if isinstance(place, Cell) and place.shift:
        return f"({'<<' if place.shift > 0 else '>>'}{abs(place.shift)}){text}"
    return text
