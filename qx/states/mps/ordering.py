"""Ordering the wires along a chain, so that those that interact are close together."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from qx.states.mps.blocks import FUSED_WIDTH

Graph = Mapping[int, Counter[int]]  # for each wire, how many operations it shares with each other


class Layout(NamedTuple):
    """Where each wire belongs, and how many others it interacts with."""

    home_of: Sequence[int]
    partners: Sequence[int]


def lay_out(width: int, interactions: Iterable[Sequence[int]]) -> Layout:
    """A layout for operations on these lists of wires, which come in the order of the program.

    Each connected group of wires gets a stretch of its own. It keeps the order of its numbers
    unless a greedy search finds one in which the operations span fewer sites.
    """
    graph: dict[int, Counter[int]] = defaultdict(Counter)
    for wires in interactions:
        for a, b in combinations(wires, 2) if len(wires) <= FUSED_WIDTH else pairwise(wires):
            graph[a][b] += 1
            graph[b][a] += 1
    first_use = {wire: k for k, wire in enumerate(graph)}
    home_of: dict[int, int] = {}
    for wire in range(width):
        if wire in home_of:
            continue
        order = [wire]
        if wire in graph:
            group = _breadth_first(graph, wire)
            starts = min(group, key=lambda w: (len(graph[w]), first_use[w])), group[-1]
            orders = sorted(group), *(_grow(graph, start, first_use) for start in starts)
            order = min(orders, key=lambda order: _total_span(graph, order))
        home_of.update({member: site for site, member in enumerate(order, len(home_of))})
    wires = range(width)
    return Layout([home_of[w] for w in wires], [len(graph.get(w, ())) for w in wires])


def _breadth_first(graph: Graph, start: int) -> list[int]:
    """The wires connected to `start`, the farthest last."""
    found, seen = [start], {start}
    for wire in found:
        new = [other for other in graph[wire] if other not in seen]
        found += new
        seen.update(new)
    return found


def _grow(graph: Graph, start: int, first_use: Mapping[int, int]) -> list[int]:
    """From `start` on, take the neighbour that leaves the fewest operations across the cut."""
    placed: dict[int, None] = {}
    added: dict[int, int] = {}  # to the cut, if the wire came next
    candidates = [(0, 0, start)]
    while candidates:
        wire = heapq.heappop(candidates)[-1]
        if wire in placed:
            continue
        placed[wire] = None
        for other, count in graph[wire].items():
            if other not in placed:
                before = added[other] if other in added else graph[other].total()
                added[other] = before - 2 * count
                heapq.heappush(candidates, (added[other], first_use[other], other))
    return list(placed)


def _total_span(graph: Graph, order: list[int]) -> int:
    site = {wire: k for k, wire in enumerate(order)}
    return sum(n * abs(site[a] - site[b]) for a in order for b, n in graph[a].items())
