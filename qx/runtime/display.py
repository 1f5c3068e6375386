"""The layout of classic QX's `display` and `display_binary`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from qx.runtime.values import format_bits

SMALLEST_SHOWN = 1e-6
_RULE = "-" * 43 + " \n"


def format_state(terms: Iterable[tuple[int, complex]], width: int) -> str:
    """The heading and a row for each amplitude that is large enough to show."""
    rows = (
        f"  [p = {abs(a) ** 2:+.7f}]  ({a.real:+z.7f},{a.imag:+z.7f}) |{format_bits(i, width)}> +\n"
        for i, a in terms
        if max(abs(a.real), abs(a.imag)) > SMALLEST_SHOWN
    )
    return "--------------[quantum state]-------------- \n" + "".join(rows)


def format_register(
    tallies: Sequence[Sequence[int]], predictions: Sequence[int | None], bits: Sequence[int]
) -> str:
    """`tallies` has each qubit's count of zeros and of measurements."""
    rows: dict[str, Sequence[object]] = {
        "averaging (ground state)": [f"{zeros / max(total, 1):+.6f}" for zeros, total in tallies],
        "prediction": ["X" if bit is None else bit for bit in predictions],
        "register": bits,
    }
    return _RULE + "".join(
        f"[>>] measurement {title:24} :  |{''.join(f' {c:>9} |' for c in reversed(cells))}\n{_RULE}"
        for title, cells in rows.items()
    )


def format_bit(name: str, bit: int, zeros: int, total: int) -> str:
    """The row that `display` adds for one measurement bit."""
    average = f"average (ground state) {zeros / max(total, 1):+.6f}"
    return f"[>>] {name} : last {bit}, {average}, 0: {zeros}, 1: {total - zeros}\n"
