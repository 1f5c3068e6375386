"""Random OpenQASM 3 expressions, each with a function that evaluates it as the specification says.

Integers, bits and angles are all held as Python integers, an angle as its count of steps. Where
the specification leaves a choice, this follows docs/openqasm.md.
"""

import math
import operator
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

WIDTHS = (1, 3, 4, 8, 32, 63, 64)
BOOL, INT = ("bool", 1), ("int", 64)
TYPES = [(kind, width) for kind in ("int", "uint", "bit", "angle") for width in WIDTHS]
TYPES += [BOOL, BOOL, BOOL, INT, ("float", 32), ("float", 64)]
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
BITWISE = {"&": operator.and_, "|": operator.or_, "^": operator.xor}
ORDER = {"==": operator.eq, "!=": operator.ne, "<": operator.lt, ">=": operator.ge}


class Code(NamedTuple):
    text: str
    run: Callable  # of a dictionary with the value of each name


class UndefinedError(Exception):
    """The program does something that has no defined result."""


def spelled(type_):
    return "bool" if type_ == BOOL else "{}[{}]".format(*type_)


def fit(type_, value):
    """The value of this type that a number is converted to."""
    kind, width = type_
    if kind == "float":
        if abs(value) > 1e30:
            raise UndefinedError
        return float(np.float32(value)) if width == 32 else float(value)
    if kind == "bool":
        return int(value != 0)
    if isinstance(value, float) and not 0 <= int(value) + (kind == "int") * 2**62 < 2**63:
        raise UndefinedError
    low = -(1 << width - 1) if kind == "int" else 0
    return (int(value) - low) % (1 << width) + low


def quotient(a, b):
    if not b:
        raise UndefinedError
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def combined(form, function, *parts):
    """Code that evaluates its parts from left to right."""
    text = form.format(*(part.text for part in parts))
    return Code(text, lambda names: function(*[part.run(names) for part in parts]))


def cast(type_, code):
    return combined(spelled(type_) + "({})", lambda value: fit(type_, value), code)


class Expressions:
    """Makes expressions over what is in scope. A subclass gives `leaves`."""

    def __init__(self, random):
        self.random = random

    def leaves(self, type_):
        """Code for each variable, element or call that has this type."""
        raise NotImplementedError

    def literal(self, type_):
        rng, (kind, width) = self.random, type_
        if kind == "float":
            value = rng.choice([0.0, 0.1, -2.5, 7.75, 1e3, -1e-3])
            return cast(type_, Code(repr(value), lambda _: value))
        raw = rng.choice([0, 1, 2, 5, -1, -3, 1 << width - 1, rng.getrandbits(width)])
        value = fit(type_, raw)
        digits = f'"{value % (1 << width):0{width}b}"'
        texts = {
            "bool": str(bool(value)).lower(),
            "bit": digits,
            "angle": f"angle[{width}]({digits})",
        }
        return Code(texts.get(kind, f"{spelled(type_)}({value})"), lambda _: value)

    def index(self, size, depth=1):
        """An index of either sign, which may depend on the run."""
        if depth <= 0 or self.random.random() < 0.5:
            at = self.random.randrange(-size, size)
            return Code(str(at), lambda _: at)
        whole = self.make(("int", 8), depth - 1)
        return combined(f"{{}} % {size}", lambda a: a - size * quotient(a, size), whole)

    def positions(self, size, count):
        """A range or a set of so many indices."""
        rng = self.random
        if count < 9 and rng.random() < 0.4:
            chosen = rng.sample(range(size), count)
            return "{" + ", ".join(map(str, chosen)) + "}", chosen
        step = rng.choice([1, 2]) if 2 * count <= size else 1
        first = rng.randrange(size - step * (count - 1))
        chosen = list(range(first, size, step))[:count]
        if rng.random() < 0.3:
            chosen, step = chosen[::-1], -step
        return f"{chosen[0]}:{step}:{chosen[-1] - rng.choice([0, size])}", chosen

    def make(self, type_, depth=2):
        if depth <= 0 or self.random.random() < 0.15:
            leaves = self.leaves(type_)
            has_leaf = leaves and self.random.random() < 0.85
            return self.random.choice(leaves)() if has_leaf else self.literal(type_)
        kind = type_[0]
        if kind in ("uint", "bit", "angle") and self.random.random() < 0.4:
            return self._bitwise(type_, depth - 1)
        return getattr(self, "_int" if kind == "uint" else f"_{kind}")(type_, depth - 1)

    def any_type(self, *kinds):
        """A type of one of these kinds, by preference one that something in scope has."""
        types = [each for each in TYPES if each[0] in kinds]
        return self.random.choice([each for each in types if self.leaves(each)] or types)

    def _integers(self, depth):
        """Two integers, and the type that C promotes them to."""
        types = [self.any_type("int", "uint") for _ in "ab"]
        common = ("uint", 64) if ("uint", 64) in types else INT
        parts = [self.make(each, depth) for each in types]
        return common, *(combined("{}", lambda a: fit(common, a), part) for part in parts)

    def _int(self, type_, depth):
        rng, form = self.random, self.random.randrange(6)
        if form == 0:
            source = self.any_type("int", "uint", "bool", "float")
            return cast(type_, self.make(source, depth))
        if form == 1:
            return cast(type_, self.make(("bit", type_[1]), depth))
        if form == 2:
            bits = self.make(self.any_type("bit", "uint", "angle"), depth)
            return cast(type_, combined("popcount({})", int.bit_count, bits))
        common, a, b = self._integers(depth)
        if form == 3 and rng.random() < 0.3:
            b = self.make(("uint", 3), depth)
            a = cast(common, a)
            return cast(type_, combined("{} ** {}", lambda x, y: fit(common, x**y), a, b))
        functions = {**ARITHMETIC, **BITWISE, "/": quotient}
        functions["%"] = lambda x, y: x - y * quotient(x, y)
        symbol, function = rng.choice(list(functions.items()))
        form = f"{{}} {symbol} {{}}"
        return cast(type_, combined(form, lambda x, y: fit(common, function(x, y)), a, b))

    def _bitwise(self, type_, depth):
        width, a = type_[1], self.make(type_, depth)
        form = self.random.choice([*BITWISE, "~", "<<", ">>", "rotl", "rotr"])
        if form == "~":
            return combined("(~{})", lambda x: fit(type_, ~x), a)
        if form in BITWISE:
            return combined(f"({{}} {form} {{}})", BITWISE[form], a, self.make(type_, depth))
        if form in ("<<", ">>"):
            shift = operator.lshift if form == "<<" else operator.rshift
            by = self.make(("uint", self.random.choice([3, 8])), depth)
            return combined(f"({{}} {form} {{}})", lambda x, n: fit(type_, shift(x, n)), a, by)

        def rotated(x, n):
            n = (n if form == "rotl" else -n) % width
            return fit(type_, x << n | x >> width - n)

        return combined(form + "({}, {})", rotated, a, self.make(("int", 8), depth))

    def _bit(self, type_, depth):
        rng, width = self.random, type_[1]
        source = self.any_type("bit", "int", "uint", "angle")
        if width == 4 and rng.random() < 0.4:
            parts = self.make(("bit", 1), depth), self.make(("bit", 3), depth)
            return combined("(bit[1]({}) ++ {})", lambda low, high: low | high << 1, *parts)
        if source[1] < width or rng.random() < 0.4:
            return cast(type_, self.make((rng.choice(["int", "uint", "angle"]), width), depth))
        text, chosen = self.positions(source[1], width)
        sliced = combined(
            "{}",
            lambda x: sum((x >> at & 1) << k for k, at in enumerate(chosen)),
            self.make(source, depth),
        )
        return sliced._replace(text=f"{sliced.text}[{text}]")

    def _angle(self, type_, depth):
        width, form = type_[1], self.random.choice("+-*/nbaf")
        if form == "b":
            return cast(type_, self.make(("bit", width), depth))
        if form == "a":
            other = self.any_type("angle")
            resized = lambda x: x << width >> other[1]  # noqa: E731
            return combined(spelled(type_) + "({})", resized, self.make(other, depth))
        if form == "f" and width <= 32:
            nearest = lambda x: fit(type_, round(x / math.tau % 1 * 2**width))  # noqa: E731
            return combined(spelled(type_) + "({})", nearest, self.make(("float", 64), depth))
        a = self.make(type_, depth)
        if form in "nf":
            return combined("(-{})", lambda x: fit(type_, -x), a)
        b = self.make(type_ if form in "+-" else ("uint", width), depth)
        function = ARITHMETIC.get(form, quotient)
        return combined(f"({{}} {form} {{}})", lambda x, y: fit(type_, function(x, y)), a, b)

    def _float(self, type_, depth):
        if self.random.random() < 0.4:
            return cast(type_, self.make(self.any_type("int", "uint", "bool", "float"), depth))
        symbol, function = self.random.choice(list(ARITHMETIC.items()))
        parts = self.make(type_, depth), self.make(type_, depth)
        return combined(f"({{}} {symbol} {{}})", lambda x, y: fit(type_, function(x, y)), *parts)

    def _bool(self, _, depth):
        rng, form = self.random, self.random.randrange(8)
        symbol, compare = rng.choice(list(ORDER.items()))
        comparison = f"({{}} {symbol} {{}})"
        if form == 0:
            return combined(comparison, compare, *self._integers(depth)[1:])
        if form == 1:
            type_ = self.any_type("bit", "angle", "float", "bool")
            return combined(comparison, compare, self.make(type_, depth), self.make(type_, depth))
        if form == 2:
            value, bits = rng.randrange(9), self.make(self.any_type("bit"), depth)
            return combined(comparison, compare, bits, Code(str(value), lambda _: value))
        if form == 3:
            return cast(BOOL, self.make(rng.choice(TYPES), depth))
        if form == 4:
            width = (type_ := self.any_type("bit", "int", "uint", "angle"))[1]
            parts = self.make(type_, depth), self.index(width, depth + 1)
            return combined("{}[{}]", lambda x, at: x >> at % width & 1, *parts)
        a, b = self.make(BOOL, depth), self.make(BOOL, depth)
        if form == 5:
            return combined("(!{} ^ {})", lambda x, y: int(not x) ^ y, a, b)
        if form == 6:
            return Code(f"({a.text} && {b.text})", lambda names: a.run(names) and b.run(names))
        return Code(f"({a.text} || {b.text})", lambda names: a.run(names) or b.run(names))
