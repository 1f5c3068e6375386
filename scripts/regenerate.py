#!/usr/bin/env python3
"""Regenerate the parsers from `grammar/` and the instruction reference from `gate_defs/`.

With --check, change nothing, and fail if a committed file is out of date. Needs Java.
"""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from libcqasm.assembler.semantics.matrices import describe
from libcqasm.isa.table import Entry, builtin

ROOT = Path(__file__).resolve().parent.parent
GENERATED = ROOT / "libcqasm" / "syntax" / "_generated"

SECTIONS = {
    "gate": "Gates",
    "prepare": "Preparation",
    "measure": "Measurement",
    "classical": "Arithmetic and logic",
    "flow": "Flow control",
    "stack": "The stack",
    "timing": "Timing",
    "debug": "Output and endings",
}

INTRODUCTION = """\
# Instruction reference

<!-- Generated from gate_defs/builtin.json by scripts/regenerate.py. -->

These are the instructions of [cQASM 2.0](language.md). The tables give the kind of each operand,
so `rx qubit, angle` is written as in the third line here, and `add number, number -> result` as in
the fourth:

```cqasm
version 2.0
qubit q; int<8> total
rx q, pi / 2
add 2, 3 -> total
```

Each instruction takes one cycle unless a [platform](platforms.md) says otherwise. Any of them can
be [made conditional](language.md#conditions-and-controls) with `c-`, and applied to arrays. The
descriptions call the operands a, b and c. In a gate's matrix, `;` ends a row, `im` or i is the
imaginary unit, and c and s are the cosine and sine of half the angle. A *static* operand must be
known before the program runs.

| Operand | What it takes |
|---|---|
| qubit | A qubit, with a static index. |
| angle | A double, in radians. |
| integer | An `int<64>`. |
| matrix | A static matrix. |
| axis | `x`, `y` or `z`. |
| label | A label of the same subcircuit. |
| number | Any numeric [type](arithmetic.md#types). All such operands share one type. |
| real | A `float` or a `double`, again the same for all. |
| bits | Any integer or other fixed-point type, again the same for all. |
| truth | Any fixed-point type; it is true unless it is zero. |
| boolean | A boolean. |
| amount | An integer that is not negative. |
| any | A number, array, string or qubit. |
"""


def parsers() -> dict[Path, str]:
    antlr = shutil.which("antlr4", path=sysconfig.get_path("scripts")) or "antlr4"
    grammars = sorted(path.name for path in (ROOT / "grammar").glob("*.g4"))
    files = {GENERATED / "__init__.py": '"""Made from `grammar/` by `scripts/regenerate.py`."""\n'}
    with tempfile.TemporaryDirectory() as folder:
        options = ["-Dlanguage=Python3", "-no-listener", "-Werror", "-encoding", "utf-8"]
        # Run in the grammars' folder, since ANTLR writes their paths into its output.
        subprocess.run([antlr, *options, "-o", folder, *grammars], cwd=ROOT / "grammar", check=True)
        return files | {GENERATED / p.name: p.read_text("utf-8") for p in Path(folder).glob("*.py")}


def reference() -> str:
    lines = [INTRODUCTION]
    for kind, title in SECTIONS.items():
        entries = [entry for entry in builtin().entries if entry.definition.kind == kind]
        lines += [f"## {title}", "", "| Instruction | Meaning | Also written |", "|---|---|---|"]
        lines += [*map(row, entries), ""]
    return "\n".join(lines)


def row(entry: Entry) -> str:
    meaning = entry.help
    if entry.matrix and not entry.definition.controls:
        meaning += f" `{describe(entry.matrix)}`"
    cells = [f"`{entry.usage}`", meaning, ", ".join(f"`{form}`" for form in other_forms(entry))]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def other_forms(entry: Entry) -> list[str]:
    forms, symbol = list(entry.synonyms), entry.symbol
    if entry.in_place:
        forms.append(f"{entry.name} a")
    if symbol:
        forms.append([f"{symbol}a", f"a {symbol} b", "a ? b : c"][len(entry.operands) - 1])
    if entry.function:
        forms.append(f"{entry.name}({', '.join('ab'[: len(entry.operands)])})")
    return forms


def main() -> int:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("--check", action="store_true", help="only compare")
    check = arguments.parse_args().check
    wanted = parsers() | {ROOT / "docs" / "instructions.md": reference()}
    stale = [p for p, text in wanted.items() if not p.exists() or p.read_text("utf-8") != text]
    stale += [path for path in GENERATED.glob("*.py") if path not in wanted]
    for path in stale:
        print(f"{'out of date' if check else 'updated'}: {path.relative_to(ROOT)}")
        if check:
            continue
        if path in wanted:
            path.write_text(wanted[path], "utf-8", newline="\n")
        else:
            path.unlink()
    return int(check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
