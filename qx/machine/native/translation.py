"""Writing the classical rows of a program as one LLVM function.

The function starts at the row in PC and goes on as `compute` would, with the same clock. It
returns just before any row that it cannot run or that would fail, so the interpreter alone
reports faults and serves the queue.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.native.arithmetic import DECLARATIONS, Formula, Row, comparison, formula

NAME = "rows"  # of the function
_SPARSEST = 8  # rows for each entry, up to which LLVM makes a table of jumps
_INDEXED = (op.LOAD, op.STORE, op.ADDRESS)
_OTHERS = (op.MOVE, op.SELECT, op.PUSH, op.POP, op.RETURN, *op.TO_ROW_D, *_INDEXED)


def translate(rows: Mapping[int, Row], constants: Mapping[int, int]) -> str:
    """The LLVM module for some rows, by their numbers. `constants` has words, by address.

    The function takes the registers, the cells, the stack, its length and a number of steps. It
    returns the steps that are left, which may be negative, since only a jump back looks at them.
    """
    rows = {number: row for number, row in rows.items() if row.opcode in _OTHERS or formula(row)}
    return _Translator(rows, constants).module()


class _Time(NamedTuple):
    """How long some rows take."""

    ticks: int = 0
    steps: int = 0

    def after(self, row: Row) -> _Time:
        return _Time(self.ticks + row.ticks, self.steps + 1)


class _Translator:
    def __init__(self, rows: Mapping[int, Row], constants: Mapping[int, int]) -> None:
        self._rows, self._constants = rows, constants
        self._lines: list[str] = []
        self._block = ""  # the label of the basic block that is being written
        self._uncounted = _Time()  # what the rows so far took, and the counters do not have yet
        self._exits: list[tuple[str, int, int, int]] = []  # the block, the next row, and such time

    def module(self) -> str:
        rows = self._rows
        entries = {row.d for row in rows.values() if row.opcode in op.TO_ROW_D}
        entries |= {n for n in rows if n - 1 not in rows or rows[n - 1].opcode == op.CALL}
        entries &= rows.keys()
        self._dispatch(sorted(entries))
        for number, row in rows.items():
            if number in entries:
                self._start(f"row{number}")
            self._row(number, row)
            if number + 1 in entries or number + 1 not in rows:
                self._go_to(number + 1)
        self._exit()
        head = (
            f"define i64 @{NAME}(ptr %registers, ptr %cells, ptr %stack, i64 %room, i64 %allowed)"
        )
        return "\n".join([DECLARATIONS, head + " nounwind {", *self._lines, "}"])

    def _dispatch(self, entries: list[int]) -> None:
        """Write the start of the function, and the way from PC to its row."""
        # No row repeats without passing here or a jump back, so only those need watch the clock.
        slack = sum(row.ticks for row in self._rows.values())
        self._start("entry")
        self._lines += ["%steps = alloca i64", "store i64 %allowed, ptr %steps"]
        limit = self._load("%registers", reg.MAX_CYCLES)
        self._lines += [f"%deadline = sub i64 {limit}, {slack}", "br label %dispatch"]
        self._start("dispatch")
        self._lines.append(f"br i1 {self._may_repeat()}, label %switch, label %done")
        self._start("switch")
        self._search(self._load("%registers", reg.PC), entries)

    def _search(self, pc: str, entries: list[int]) -> None:
        """Halve the entries until they are dense, since level 0 tries sparse cases in turn."""
        if len(entries) < 2 or entries[-1] - entries[0] < _SPARSEST * len(entries):
            cases = " ".join(f"i64 {number}, label %row{number}" for number in entries)
            self._lines.append(f"switch i64 {pc}, label %done [{cases}]")
            return
        half = len(entries) // 2
        middle, test = entries[half], self._value(f"icmp slt i64 {pc}, {entries[half]}")
        self._lines.append(f"br i1 {test}, label %below{middle}, label %from{middle}")
        for name, part in (("below", entries[:half]), ("from", entries[half:])):
            self._start(f"{name}{middle}")
            self._search(pc, part)

    def _exit(self) -> None:
        self._start("exit")
        for name, column in (("%next", 1), ("%ticks", 2), ("%rows", 3)):
            sources = ", ".join(f"[{each[column]}, %{each[0]}]" for each in self._exits)
            self._lines.append(f"{name} = phi i64 {sources}")
        self._store("%next", "%registers", reg.PC)
        self._count("%ticks", "%rows")
        self._lines.append("br label %done")
        self._start("done")
        self._lines.append(f"ret i64 {self._load('%steps', 0)}")

    def _row(self, number: int, row: Row) -> None:
        opcode = row.opcode
        if opcode in op.TO_ROW_D or opcode == op.RETURN:
            self._jump(number, row)
            return
        if opcode == op.PUSH:
            self._push(number, self._cell(row.a), row.b)
        elif opcode in _INDEXED:
            self._index(number, row)
        else:
            self._store(self._result(number, row), "%cells", row.d)
        self._uncounted = self._uncounted.after(row)

    def _result(self, number: int, row: Row) -> str:
        if row.opcode == op.MOVE:
            return self._cell(row.a)
        if row.opcode == op.POP:
            return self._pop(number, row.b)
        if row.opcode == op.SELECT:
            test = self._value(f"icmp ne i64 {self._cell(row.width)}, 0")
            return self._value(
                f"select i1 {test}, i64 {self._cell(row.a)}, i64 {self._cell(row.b)}"
            )
        lines = formula(row)
        assert lines
        return self._apply(lines, number, row)

    def _apply(self, lines: Formula, number: int, row: Row) -> str:
        a, b, results = self._cell(row.a), self._cell(row.b), list[str]()
        for line in lines:
            results.append(self._value(line.removeprefix("?").format(*results, a=a, b=b)))
            if line.startswith("?"):
                self._require(results[-1], number)
        return results[-1]

    def _index(self, number: int, row: Row) -> None:
        index = self._cell(row.b)
        self._require(self._value(f"icmp ult i64 {index}, {row.width}"), number)
        address = self._value(f"add i64 {index}, {row.d if row.opcode == op.STORE else row.a}")
        if row.opcode == op.STORE:
            self._store(self._cell(row.a), "%cells", address)
        else:
            word = self._load("%cells", address) if row.opcode == op.LOAD else address
            self._store(word, "%cells", row.d)

    def _jump(self, number: int, row: Row) -> None:
        opcode, test = row.opcode, "true"
        if opcode == op.CALL:
            self._push(number, str(number + 1), row.b)
        elif opcode == op.RETURN:
            self._store(self._pop(number, row.b), "%registers", reg.PC)
        elif opcode == op.REPEAT:
            self._store(count := self._value(f"sub i64 {self._cell(row.a)}, 1"), "%cells", row.a)
            test = self._value(f"icmp ne i64 {count}, 0")
        elif opcode != op.JUMP:
            test = self._apply(comparison(row), number, row)
        time = self._uncounted = self._uncounted.after(row)
        taken, passed = f"taken{number}", f"passed{number}"
        self._lines.append(f"br i1 {test}, label %{taken}, label %{passed}")
        self._start(taken)
        self._catch_up()
        if opcode == op.RETURN:
            self._lines.append("br label %dispatch")
        else:
            if row.d <= number:
                self._require(self._may_repeat(), row.d)
            self._go_to(row.d)
        self._start(passed)
        self._uncounted = time

    def _may_repeat(self) -> str:
        """Whether neither the steps nor the cycles are running out."""
        steps = self._load("%steps", 0)
        cycles = self._value(f"sub i64 %deadline, {self._load('%registers', reg.CLOCK)}")
        return self._value(f"icmp sge i64 {self._value(f'or i64 {steps}, {cycles}')}, 0")

    def _push(self, number: int, word: str, kind: int) -> None:
        top = self._load("%registers", reg.STACK_TOP)
        self._require(self._value(f"icmp ult i64 {top}, %room"), number)
        self._store(self._value(f"add i64 {top}, 1"), "%registers", reg.STACK_TOP)
        entry = self._stack_entry(top)
        self._store(word, entry, col.STACK_VALUE)
        self._store(str(kind), entry, col.STACK_TYPE)

    def _pop(self, number: int, kind: int) -> str:
        top = self._value(f"sub i64 {self._load('%registers', reg.STACK_TOP)}, 1")
        self._require(self._value(f"icmp sge i64 {top}, 0"), number)
        entry = self._stack_entry(top)
        found = self._load(entry, col.STACK_TYPE)
        self._require(self._value(f"icmp eq i64 {found}, {kind}"), number)
        self._store(top, "%registers", reg.STACK_TOP)
        return self._load(entry, col.STACK_VALUE)

    def _stack_entry(self, index: str) -> str:
        return self._value(f"getelementptr [{col.STACK_COLUMNS} x i64], ptr %stack, i64 {index}")

    def _require(self, condition: str, number: int) -> None:
        """Go on if a condition holds, and else return with PC at a row."""
        self._exits.append((self._block, number, *self._uncounted))
        label = f"checked{len(self._exits)}"
        self._lines.append(f"br i1 {condition}, label %{label}, label %exit")
        self._start(label)

    def _go_to(self, number: int) -> None:
        if number in self._rows:
            self._catch_up()
            self._lines.append(f"br label %row{number}")
        else:
            self._exits.append((self._block, number, *self._uncounted))
            self._lines.append("br label %exit")
            self._uncounted = _Time()

    def _catch_up(self) -> None:
        if self._uncounted.steps:
            self._count(*self._uncounted)
        self._uncounted = _Time()

    def _count(self, ticks: int | str, steps: int | str) -> None:
        clock = self._value(f"add i64 {self._load('%registers', reg.CLOCK)}, {ticks}")
        self._store(clock, "%registers", reg.CLOCK)
        self._store(self._value(f"sub i64 {self._load('%steps', 0)}, {steps}"), "%steps", 0)

    def _cell(self, address: int) -> str:
        word = self._constants.get(address)
        return self._load("%cells", address) if word is None else str(word)

    def _load(self, array: str, index: int | str) -> str:
        return self._value(f"load i64, ptr {self._pointer(array, index)}")

    def _store(self, word: str, array: str, index: int | str) -> None:
        self._lines.append(f"store i64 {word}, ptr {self._pointer(array, index)}")

    def _pointer(self, array: str, index: int | str) -> str:
        return self._value(f"getelementptr i64, ptr {array}, i64 {index}") if index else array

    def _value(self, instruction: str) -> str:
        name = f"%v{len(self._lines)}"
        self._lines.append(f"{name} = {instruction}")
        return name

    def _start(self, label: str) -> None:
        self._block = label
        self._lines.append(f"{label}:")
