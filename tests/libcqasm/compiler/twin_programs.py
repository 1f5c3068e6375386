"""Random programs, each grown together with a twin in Python that says what it must print.

The twins share nothing with the compilers: arrays are tuples, and states are NumPy vectors.
"""

import contextlib
import re

import numpy as np

from tests.libcqasm.compiler.twin_rules import LANGUAGES

_WORD = re.compile(r"<([A-Z])\d?>")
_STATEMENTS = 7
_MOST_PASSES = 300  # of the loops that might never end


def twins(random, suffix):
    """The text of a program in the language with this suffix, and that of its twin."""
    rules, frame, twin_frame = LANGUAGES[suffix]
    start = random.choice(["1", "-7", "one", "-7 * one"])  # Quark's optimiser cannot know `one`.
    may_fail = random.random() < 0.5  # An error hides the rest, so it is kept for the end.
    source, twin = [], []
    while len(source) < _STATEMENTS:
        statement, twin_statement = _grow(random, rules, "S", 4)
        with contextlib.suppress(TooLong):
            fault = run_twin(twin_frame % (start, "\n".join([*twin, twin_statement])))[1]
            if not fault or (may_fail and len(source) > 1):
                source.append(statement)
                twin.append(twin_statement)
                if fault:
                    break
    return frame % (start, "\n".join(source)), twin_frame % (start, "\n".join(twin))


def _grow(random, rules, word, depth):
    choices = rules[word]
    if depth <= 0:
        choices = [choice for choice in choices if not {*_WORD.findall(choice[0])} & {word, "S"}]
        choices = [choice for choice in choices if not _WORD.search(choice[0])] or choices
    elif word == "S" and depth > 2 and random.random() < 0.5:  # Loops are optimised the most.
        choices = [choice for choice in choices if "<S>" in choice[0]]
    source, twin = random.choice(choices)
    twin = twin.replace("\\", "\n")
    for name, rule in {match[0]: match[1] for match in _WORD.finditer(source)}.items():
        part, twin_part = _grow(random, rules, rule, depth - 1)
        indent = re.search(f"\n +(?={name})", twin)
        indented = twin_part.replace("\n", indent[0]) if indent else twin_part
        source, twin = source.replace(name, part), twin.replace(name, indented)
    return source, twin


class Fault(Exception):
    """A run-time error, with the compiled program's message."""


class TooLong(Exception):
    """The twin may never end."""


def run_twin(twin):
    """What the twin prints, and the message of the error that ends it, if any."""
    lines, passes = [], iter(range(_MOST_PASSES))

    def tick():
        if next(passes, None) is None:
            raise TooLong
        return True

    def show(*values):
        lines.append("".join(map(_text, values)) + "\n")

    try:
        exec(twin, {**globals(), "show": show, "tick": tick})
    except Fault as fault:
        return "".join(lines), str(fault)
    return "".join(lines), None


def _text(value):
    if isinstance(value, tuple):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, complex):
        return f"({value.real:g},{value.imag:g})"
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


# What the twins call. A variable comes last, since it is read after its subscripts.

H, X = np.array([[1, 1], [1, -1]]) / 2**0.5, np.array([[0, 1], [1, 0]])
Y, CNOT, kron = np.array([[0, -1j], [1j, 0]]), np.eye(4)[[0, 1, 3, 2]], np.kron


def wrap(n):
    return (n + 2**63) % 2**64 - 2**63


def quotient(a, b):
    return wrap(abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1))


def rem(a, b):
    return wrap(a - quotient(a, b) * b)


def at(k, items):
    if not 0 <= k < len(items):
        raise Fault(f"subscript {k} is out of range for a length of {len(items)}")
    return items[k]


def at2(row, k, rows):
    return at(k, at(row, rows))


def put(k, value, items):
    at(k, items)
    if isinstance(value, tuple) and len(value) > _MOST_PASSES:  # A row can double in each pass.
        raise TooLong
    return (*items[:k], value, *items[k + 1 :])


def put2(row, k, value, rows):
    return put(row, put(k, value, at(row, rows)), rows)


def ket(size, index):
    return np.eye(size, dtype=complex)[index]


def rot_y(angle):
    c, s = np.cos(angle / 2), np.sin(angle / 2)
    return np.array([[c, -s], [s, c]])


def apply(state, gate, qubit):
    if qubit < 0:
        raise Fault("qubit")
    return kron(kron(np.eye(1 << qubit), gate), np.eye(4 >> qubit)) @ state


def cnot(state, control, target):
    return state[[k ^ (4 >> target) if k & (4 >> control) else k for k in range(8)]]
