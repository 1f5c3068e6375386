"""Circuits for Boolean functions, by way of an exclusive sum of products (ESOP).

A truth table is an integer whose bit x is the function's value for the input x. The first input
qubit is the most significant bit of x. Each product becomes one controlled gate, so a linear
function becomes CNOTs.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from libcqasm.linalg.gate import Gate, gate_on, x_gate
from libcqasm.linalg.synthesis.circuits import PHASE, phase_on

_MOST_SUBFUNCTIONS = 100_000  # about a second's work; no function of 12 inputs has so many


class TooIntricateError(Exception):
    """A function has too little structure to be minimised in good time."""


class Product(NamedTuple):
    """The inputs that a product tests, and those of them that must be 0, as masks."""

    tested: int
    negated: int


class _Expansion(NamedTuple):
    """A function as the exclusive sum of `parts`, which do not depend on its first input."""

    products: int
    literals: (
        int  # the tests of inputs in all products; one for 0 counts twice, as it needs X gates
    )
    parts: tuple[tuple[int, int | None], ...]  # a table, and what it needs that input to be


def truth_table(values: Iterable[object]) -> int:
    """The table of the function that is true for input x if `values[x]` is."""
    return int("".join("1" if value else "0" for value in values)[::-1], 2)


def minimise(table: int, inputs: int) -> list[Product]:
    """Few and short products whose exclusive sum is the function.

    This is its pseudo-Kronecker form. The function for a first input of 0, that for 1 and their
    difference are each minimised, and any two of the three make up the whole.
    """

    @cache
    def best(table: int, inputs: int) -> _Expansion:
        if not table or not inputs:
            return _Expansion(table, 0, ())
        if best.cache_info().currsize > _MOST_SUBFUNCTIONS:
            raise TooIntricateError
        half = 1 << inputs - 1
        zero, one = table & (1 << half) - 1, table >> half
        return min(
            (
                priced(((zero, None), (zero ^ one, 1)), inputs - 1),
                priced(((one, None), (zero ^ one, 0)), inputs - 1),
                priced(((zero, 0), (one, 1)), inputs - 1),
            ),
            key=lambda expansion: (expansion.products, expansion.literals),
        )

    def priced(parts: tuple[tuple[int, int | None], ...], inputs: int) -> _Expansion:
        products = literals = 0
        for part, value in parts:
            found = best(part, inputs)
            each = 0 if value is None else 2 - value
            products += found.products
            literals += found.literals + each * found.products
        return _Expansion(products, literals, parts)

    def listed(table: int, inputs: int) -> Iterator[Product]:
        if table and not inputs:
            yield Product(0, 0)
        for part, value in best(table, inputs).parts:
            bit = 0 if value is None else 1 << inputs - 1
            for tested, negated in listed(part, inputs - 1):
                yield Product(tested | bit, negated | bit * (value == 0))

    products = set[Product]()
    for product in listed(table, inputs):
        is_not = product.negated and product.tested.bit_count() == 1  # which is 1 xor the input
        products ^= {Product(0, 0), Product(product.tested, 0)} if is_not else {product}
    return sorted(products)


def xor_gates(tables: Mapping[int, int], inputs: Sequence[int]) -> list[Gate]:
    """Flip each qubit that is a key of `tables`, where its function of `inputs` is true."""
    targets: dict[Product, list[int]] = {}
    for target, table in tables.items():
        for product in minimise(table, len(inputs)):
            targets.setdefault(product, []).append(target)
    return for_each_product(
        targets, inputs, lambda product, on: [x_gate(target, *on) for target in targets[product]]
    )


def sign_gates(table: int, inputs: Sequence[int]) -> list[Gate]:
    """Negate the basis states for which a function is true."""

    def negate(_: Product, on: Sequence[int]) -> list[Gate]:
        return [phase_on(on, math.pi) if on else gate_on(PHASE, inputs[0], math.pi)]

    return for_each_product(minimise(table, len(inputs)), inputs, negate)


def for_each_product(
    products: Iterable[Product],
    inputs: Sequence[int],
    gates_for: Callable[[Product, Sequence[int]], list[Gate]],
) -> list[Gate]:
    """The gates for each product and the qubits that it tests, which are then all 1 if it holds.

    An input that must be 0 is flipped, and stays so until a later product needs it to be 1.
    """
    gates, flipped = list[Gate](), 0
    for product in sorted(products, key=lambda p: (p.negated, p.tested.bit_count(), -p.tested)):
        changes = (flipped ^ product.negated) & product.tested
        flipped ^= changes
        gates += map(x_gate, chosen(inputs, changes))
        gates += gates_for(product, chosen(inputs, product.tested))
    return [*gates, *map(x_gate, chosen(inputs, flipped))]


def chosen(qubits: Sequence[int], mask: int) -> list[int]:
    """The qubits whose bits are set in a mask, the first being the most significant."""
    return [qubit for k, qubit in enumerate(qubits) if mask >> len(qubits) - 1 - k & 1]
