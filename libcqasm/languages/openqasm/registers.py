"""Tests and counts on whole registers of bits, in a few bundles however wide they are."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.emitter import Emitter
from libcqasm.languages.openqasm.terms import Term
from libcqasm.syntax import ast

_CHAIN = 32  # selections in one expression, which keeps it shallow


def all_hold(emitter: Emitter, truths: Sequence[Term]) -> Term:
    """Whether every one holds. It takes two cycles, or none if that was just worked out."""
    if any(terms.is_constant(truth) and not truth for truth in truths):
        return False
    unknown = [truth for truth in truths if not terms.is_constant(truth)]
    if len(unknown) <= 1:
        return unknown[0] if unknown else True

    def compute() -> Term:
        result, places = emitter.temporary(terms.TRUTH), list(unknown)
        computed = [at for at, truth in enumerate(unknown) if not terms.is_place(truth)]
        moves = [emitter.move(False, result)]
        for at, place in zip(computed, _scratch(emitter, terms.TRUTH, len(computed)), strict=True):
            moves.append(emitter.move(unknown[at], place))
            places[at] = place
        emitter.bundle(moves)
        emitter.bundle([emitter.operation("mov", True, into=result, when=places)])
        return result

    return _remembered(emitter, "all", unknown, compute)


def weighted_sum(
    emitter: Emitter, truths: Sequence[Term], weights: Sequence[int], type_: ast.TypeName
) -> Term:
    """The sum of the weights of those that hold. The sum is taken in pairs, level by level."""
    pairs = list(zip(truths, weights, strict=True))
    known = sum(weight for truth, weight in pairs if terms.is_constant(truth) and truth)
    pairs = [(truth, weight) for truth, weight in pairs if not terms.is_constant(truth)]
    if not pairs:
        return known

    def compute() -> Term:
        places = _scratch(emitter, type_, len(pairs))
        emitter.bundle(
            [
                emitter.operation("slct", truth, weight, 0, into=place)
                for (truth, weight), place in zip(pairs, places, strict=True)
            ]
        )
        while len(places) > 1:
            halves = zip(places[::2], places[1::2], strict=False)
            emitter.bundle([emitter.operation("add", a, b, into=a) for a, b in halves])
            places = places[::2]
        return places[0]

    what = tuple(weight for _, weight in pairs), type_.name
    return terms.apply("+", _remembered(emitter, what, [t for t, _ in pairs], compute), known)


def is_less(emitter: Emitter, left: Sequence[Term], right: Sequence[Term]) -> Term:
    """Compares registers of equal width that are too wide for an integer."""
    less: Term = False
    for at, (a, b) in enumerate(zip(left, right, strict=True), 1):
        less = terms.select(terms.logic("^^", a, b), b, less)
        less = less if at % _CHAIN else emitter.computed(less, terms.TRUTH)
    return less


def _scratch(emitter: Emitter, type_: ast.TypeName, size: int) -> list[ast.Expression]:
    if not size:
        return []
    array = emitter.temporary(type_, size)
    return [ast.Index(array, (terms.node(at),)) for at in range(size)]


def _remembered(
    emitter: Emitter, what: object, truths: Sequence[Term], compute: Callable[[], Term]
) -> Term:
    keys = tuple(map(_key, truths))
    if None in keys:
        return compute()
    if (what, keys) not in emitter.known:
        emitter.known[what, keys] = compute()
    return emitter.known[what, keys]


def _key(truth: Term) -> object:
    """What identifies a bit or its negation, and None for anything else."""
    match truth:
        case ast.Operator("!", (bit,)):
            return bit.key and (bit.key, "negated")
    return getattr(truth, "key", None)
