"""The error budget as text for the terminal, and as JSON."""

from __future__ import annotations

import math
from itertools import islice
from typing import Any

from qx.report.lines import format_line
from qx.runtime.error_budget import ErrorBudget, ExpectedErrors

_WORST_QUBITS, _WORST_LINES = 16, 5  # so that the section fits a screen


def format_errors(errors: float) -> str:
    """An expected number of errors, to three digits."""
    return f"{errors:#.3g}".rstrip(".") if errors else "-"


def summarise(budget: ErrorBudget) -> str:
    """The whole budget in a few words."""
    caveat = f", not counting {' and '.join(budget.not_counted)}" if budget.not_counted else ""
    return f"{math.fsum(budget.total):.3g} errors expected in a shot{caveat}"


def format_budget(budget: ErrorBudget) -> list[str]:
    """The lines that `--timing` adds for a noisy run."""
    shown = list(islice(budget.by_qubit.items(), _WORST_QUBITS))
    rows: list[tuple[str, tuple[str, ...]]] = [("", ExpectedErrors._fields)]
    rows += [
        (name, tuple(map(format_errors, errors)))
        for name, errors in [*shown, ("all", budget.total)]
    ]
    width = max(len(name) for name, _ in rows)
    lines = [f"error budget: {summarise(budget)}"]
    lines += [
        f"  {name:{width}}" + "".join(f"{cell:>11}" for cell in cells) for name, cells in rows
    ]
    if len(shown) < len(budget.by_qubit):
        lines.insert(-1, f"  and {len(budget.by_qubit) - len(shown):,} more qubits")
    if budget.idle_by_line:
        lines += ["", "idle errors, by the line that made the qubits wait"]
    for place, errors in islice(budget.idle_by_line.items(), _WORST_LINES):
        lines.append(format_line(place, format_errors(errors)))
    return lines


def budget_as_json(budget: ErrorBudget) -> dict[str, Any]:
    """The value of the key `error_budget`, which leaves nothing out."""
    lines = budget.idle_by_line.items()
    return {
        "total": budget.total._asdict(),
        "qubits": {name: errors._asdict() for name, errors in budget.by_qubit.items()},
        "idle_by_line": [
            {"file": at.file, "line": at.line, "idle": errors} for at, errors in lines
        ],
        "not_counted": list(budget.not_counted),
    }
