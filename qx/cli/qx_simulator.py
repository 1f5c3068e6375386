"""The `qx-simulator` command, for the scripts that call QX's."""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace

from libcqasm.driver import assemble_source
from libcqasm.isa.table import builtin
from libcqasm.program import Bundle, Directive, Instruction, Label, Program, Subcircuit, Target
from qx.cli import terminal
from qx.cli.arguments import Parser
from qx.cli.files import read_input
from qx.cli.flag_values import whole
from qx.cli.main import guarded
from qx.cli.outputs import check_writable, set_encodings, write_output
from qx.qxelarator import counting_qubits
from qx.runtime.settings import LIMITS, Settings


def main(argv: Sequence[str] | None = None) -> int:
    set_encodings()
    parser = Parser("qx-simulator", description="Run a cQASM file with QX's arguments.")
    shots, threads = whole(*LIMITS["shots"]), whole(*LIMITS["threads"])
    parser.add_argument("-c", dest="count", type=shots, metavar="SHOTS", help="default: 1")
    parser.add_argument("-j", dest="json", metavar="OUT.json", help="also write the result here")
    parser.add_argument("file")
    parser.add_argument("shots", nargs="?", type=shots, help="classic QX's way to say -c")
    parser.add_argument("cpus", nargs="?", type=threads, help="the number of threads")
    arguments = parser.parse_intermixed_args(argv)
    if arguments.count and arguments.shots:
        parser.error("give the number of shots once")
    return guarded(_simulate, arguments)


def _simulate(arguments: Namespace) -> int:
    source = read_input(arguments.file)
    program = counting_qubits(assemble_source(source))
    terminal.show_diagnostics(program.warnings)
    if arguments.json:
        check_writable(arguments.json)
    if arguments.shots:
        program = _as_classic(program)
    from qx.report import summary
    from qx.report.histogram import histogram_of
    from qx.simulation import run

    shots = arguments.count or arguments.shots or 1
    settings = Settings(shots, threads=arguments.cpus) if arguments.cpus else Settings(shots)
    with terminal.Output(shots) as out:
        result = run(program, settings, out.write, out.count)
    if arguments.shots or summary.has_averages(result):
        out.section(summary.format_averages(result))
    if result.qubits:
        out.section(summary.format_histogram(histogram_of(result), terminal.draw_bar))
    if arguments.json:
        state = {
            bits: {"real": z.real, "imag": z.imag, "norm": abs(z) ** 2}
            for bits, z in summary.amplitudes(result)
        }
        info = {"shots_requested": shots, "shots_done": shots}
        document = {"info": info, "results": result.counts, "state": state}
        write_output(arguments.json, json.dumps(document, indent=4) + "\n")
    return 0


def _as_classic(program: Program) -> Program:
    """Given a number of shots, classic QX ends each by measuring every qubit, and averages."""
    # A pragma that never runs, but has the measurements counted.
    display = Subcircuit("averages", (Directive("qx", "display_binary"),), repeats=0)
    ending = Subcircuit("measurements", (_bundle("measure_all"),)), display
    return replace(program, subcircuits=(*map(_measuring_stops, program.subcircuits), *ending))


def _measuring_stops(subcircuit: Subcircuit) -> Subcircuit:
    """Each `stop` becomes a jump to one that measures first. No program can spell these labels."""
    jump, statements = _bundle("jmp", Target("at stop")).instructions[0], []
    for statement in subcircuit.statements:
        if isinstance(statement, Bundle):
            stops = [i for i in statement.instructions if i.definition.name == "stop"]
            others = [i for i in statement.instructions if i.definition.name != "stop"]
            jumps = [replace(jump, span=stop.span, conditions=stop.conditions) for stop in stops]
            statement = replace(statement, instructions=(*jumps, *others)) if stops else statement
        statements.append(statement)
    if tuple(statements) == subcircuit.statements:
        return subcircuit
    stop = Label("at stop"), _bundle("measure_all"), _bundle("stop")
    ending = _bundle("jmp", Target("at end")), *stop, Label("at end")
    return replace(subcircuit, statements=(*statements, *ending))


def _bundle(name: str, *operands: Target) -> Bundle:
    return Bundle((Instruction(builtin().lookup(name).definition, operands),))
