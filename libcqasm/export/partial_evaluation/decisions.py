"""Values that depend on measurements, as decision trees.

A tree asks about the latest outcome first and never asks in vain, and equal trees are one object.
So `==` tells whether two values are the same in every shot.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, TypeVar

from libcqasm.base.reporting import CompileError

T = TypeVar("T")

_PATHS = 1024  # of one tree; an export may write a copy of a gate for each


@dataclass(frozen=True, eq=False)
class Unknown:
    """A value that no condition on measurement bits describes."""

    cause: str  # completes "depends on"
    loop: int | None = None  # the subcircuit that would make it known by being unrolled


@dataclass(eq=False)
class Outcome:
    """What a measurement gave, or what a bit holds where several may have written it."""

    number: int
    qubit: int
    merged: bool = False  # it exists only in its qubit's bit, so it cannot be measured elsewhere
    unknown: Unknown | None = None  # set if this only stands for the truth of such a value
    choices: dict[tuple[object, object], Choice[Any]] = field(default_factory=dict, repr=False)

    @property
    def value(self) -> Guard:
        """The guard that holds where this outcome is 1."""
        return choice(self, False, True)


@dataclass(frozen=True, eq=False, slots=True)
class Choice(Generic[T]):
    """An inner node of a decision tree: a branch for each value of an outcome."""

    outcome: Outcome
    zero: Tree[T]
    one: Tree[T]
    paths: int


Tree: TypeAlias = T | Choice[T]
Guard: TypeAlias = bool | Choice[bool]


class TooManyOutcomesError(CompileError):
    """A value depends on more combinations of outcomes than an export follows."""

    def __init__(self) -> None:
        hint = f"a condition may tell apart at most {_PATHS} combinations of outcomes"
        super().__init__("this depends on too many measurements to be exported", hint=hint)


def choice(outcome: Outcome, zero: Tree[T], one: Tree[T]) -> Tree[T]:
    """The tree that is `zero` or `one` as the outcome is 0 or 1. Equal trees are shared."""
    if zero == one:
        return zero
    if (zero, one) not in outcome.choices:
        if (size := paths(zero) + paths(one)) > _PATHS:
            raise TooManyOutcomesError
        outcome.choices[zero, one] = Choice(outcome, zero, one, size)
    return outcome.choices[zero, one]


def paths(tree: object) -> int:
    """How many paths lead from the root of a tree to its leaves."""
    return tree.paths if isinstance(tree, Choice) else 1


def combine(function: Callable[..., T], *trees: object) -> Tree[T]:
    """Apply a function to the values that the trees have in the same shot."""
    visited: dict[tuple[int, ...], Tree[T]] = {}  # Many paths lead to the same subtrees.

    def walk(trees: tuple[object, ...]) -> Tree[T]:
        if (key := tuple(map(id, trees))) in visited:
            return visited[key]
        if (latest := _latest(trees)) is None:
            return function(*trees)
        if len(visited) > 4 * _PATHS:
            raise TooManyOutcomesError
        zeros, ones = zip(*[_branches(tree, latest) for tree in trees], strict=True)
        visited[key] = choice(latest, walk(zeros), walk(ones))
        return visited[key]

    return walk(trees)


def select(guard: Guard, then: Tree[T], otherwise: Tree[T]) -> Tree[T]:
    """The tree that is `then` where the guard holds, and `otherwise` elsewhere."""
    if isinstance(guard, bool):
        return then if guard else otherwise
    return combine(lambda test, a, b: a if test else b, guard, then, otherwise)


def both(first: Guard, second: Guard) -> Guard:
    """The logical and of two guards."""
    return select(first, second, False)


def either(first: Guard, second: Guard) -> Guard:
    """The logical or of two guards."""
    return select(first, True, second)


def negate(guard: Guard) -> Guard:
    """The logical not of a guard."""
    return select(guard, False, True)


def restrict(tree: Tree[T], guard: Guard) -> Tree[T]:
    """A simpler tree that has the same values wherever the guard holds."""
    if not isinstance(tree, Choice) or isinstance(guard, bool):
        return tree
    latest = max(tree.outcome, guard.outcome, key=lambda outcome: outcome.number)
    (zero, one), (if_zero, if_one) = _branches(tree, latest), _branches(guard, latest)
    if if_zero is False or if_one is False:
        return restrict(one, if_one) if if_zero is False else restrict(zero, if_zero)
    if tree.outcome is not latest:
        return restrict(tree, either(if_zero, if_one))
    return choice(latest, restrict(zero, if_zero), restrict(one, if_one))


def substitute(tree: Tree[T], values: Mapping[Outcome, Guard]) -> Tree[T]:
    """The tree with some outcomes replaced, all at once, by guards."""
    if not isinstance(tree, Choice):
        return tree
    test = values.get(tree.outcome, tree.outcome.value)
    return select(test, substitute(tree.one, values), substitute(tree.zero, values))


def _assignments(tree: Tree[T]) -> Iterator[tuple[dict[Outcome, bool], T]]:
    """Each leaf, with the values of the outcomes that lead to it. No shot reaches two leaves."""
    if not isinstance(tree, Choice):
        yield {}, tree
        return
    for answer, branch in ((True, tree.one), (False, tree.zero)):
        below: Iterator[tuple[dict[Outcome, bool], T]] = _assignments(branch)
        for answers, leaf in below:
            answers[tree.outcome] = answer
            yield answers, leaf


def satisfying_assignments(guard: Guard) -> list[dict[Outcome, bool]]:
    """The values of outcomes for which a guard holds. No shot matches two of them."""
    found: Iterator[tuple[dict[Outcome, bool], bool]] = _assignments(guard)
    return [answers for answers, holds in found if holds]


def leaves(tree: Tree[T]) -> list[T]:
    """The distinct values that a tree can have."""
    return list(dict.fromkeys(leaf for _, leaf in _assignments(tree)))


def where(tree: Tree[T], value: T) -> Guard:
    """The guard that holds where the tree has this value."""
    return combine(lambda leaf: bool(leaf is value or leaf == value), tree)


def outcomes(tree: object) -> set[Outcome]:
    """The outcomes that a tree depends on."""
    if not isinstance(tree, Choice):
        return set()
    return {tree.outcome} | outcomes(tree.zero) | outcomes(tree.one)


def as_outcome(guard: Guard) -> tuple[Outcome, bool] | None:
    """If the guard is one outcome or its inverse: that outcome, and whether it is inverted."""
    if isinstance(guard, Choice) and guard.paths == 2:
        return guard.outcome, guard.zero is True
    return None


def _latest(trees: tuple[object, ...]) -> Outcome | None:
    asked = [tree.outcome for tree in trees if isinstance(tree, Choice)]
    return max(asked, key=lambda outcome: outcome.number) if asked else None


def _branches(tree: Any, outcome: Outcome) -> tuple[Any, Any]:
    asks = isinstance(tree, Choice) and tree.outcome is outcome
    return (tree.zero, tree.one) if asks else (tree, tree)
