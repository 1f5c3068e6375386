"""The command line's grammar."""

from __future__ import annotations

from argparse import (
    Action,
    ArgumentParser,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from libcqasm.base import limits
from libcqasm.base.diagnostics import visible
from libcqasm.base.options import DEFAULTS, HEAP_RANGE, POOL_RANGE, SCHEDULES
from libcqasm.driver import PASSES
from libcqasm.export.formats import FORMATS
from libcqasm.languages.registry import COMPILED, COMPILER_STAGES, NOT_COMPILED
from qx.cli.flag_values import (
    read_error_model,
    read_input,
    read_layout,
    read_limit,
    read_sweep,
    whole,
)
from qx.cli.outputs import is_same_file
from qx.runtime.settings import BACKENDS, LIMITS, MAX_STACK, STRATEGIES

REPORT_WINDOW, TRACE_WINDOW = 1_000, 200_000

_EXAMPLES = {
    "assemble": """\
  cqasm assemble grover.cq -o flat.cq
  cqasm assemble grover.cq --stop-after expand
  cqasm assemble bell.cq --format openqasm3""",
    "compile": """\
  cqasm compile shor.qk -o shor.cq
  cqasm compile grover.ql -O0""",
    "simulate": """\
  cqasm simulate bell.cq --shots 1000
  cqasm simulate bell.cq --shots 1000 --error-model depolarizing_channel:0.01 --json
  cqasm simulate feedback.cq --gates platform.json --timing --report run.html
  cqasm simulate ansatz.cq --set theta=0.3 --values
  cqasm simulate rabi.cq --shots 1000 --sweep theta=0:6.28:30 --report rabi.html""",
}


class Parser(ArgumentParser):
    """An argument parser that reports wrong usage in the style of the other errors."""

    def error(self, message: str) -> NoReturn:
        super().error(visible(message))  # It may quote an argument.


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    """Read the command line of `cqasm`; wrong usage ends the process with status 2."""
    parser = Parser(
        prog="cqasm",
        description="Assemble and simulate cQASM, and compile Quark and QLang to it.",
        **_with_examples("\n".join(text.splitlines()[0] for text in _EXAMPLES.values())),
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        sub = commands.add_parser(
            name,
            help=summary,
            description=summary,
            usage="%(prog)s FILE [options]",
            **_with_examples(_EXAMPLES[name]),
        )
        sub.add_argument("file", metavar="FILE", help="the program, or - for standard input")
        return sub

    assemble = command("assemble", "check a program and print it as flat cQASM 2.0")
    compile_ = command("compile", "translate Quark or QLang into one cQASM 2.0 file")
    simulate = command("simulate", "run a program")
    _assemble(assemble.add_argument)
    _chip(assemble)
    _compile(compile_.add_argument)
    _simulate(simulate)
    for sub in (assemble, compile_, simulate):
        _reading(sub.add_argument_group("reading the program").add_argument)
        _compiler(sub.add_argument_group("Quark and QLang").add_argument)
    summary = "compile all of the simulator's kernels now, so that no later run waits for them"
    warm_up = commands.add_parser("warm-up", help=summary, description=summary)
    jobs = "how many processes compile at once (default: one for each core)"
    warm_up.add_argument("--jobs", type=whole(*LIMITS["threads"]), metavar="N", help=jobs)
    warm_up.set_defaults(limits=[], file="cqasm")
    arguments = parser.parse_args(argv)
    if arguments.command == "assemble" and arguments.stop_after and arguments.format != "cqasm":
        parser.error("--stop-after chooses what is printed, so it does not go with --format")
    if arguments.command == "assemble" and arguments.stop_after and arguments.schedule:
        parser.error("--schedule comes after every pass, so it does not go with --stop-after")
    views = (arguments.report, arguments.trace) if arguments.command == "simulate" else ()
    if views and all(views) and is_same_file(*views):
        parser.error("--report and --trace need different files")
    if arguments.command == "simulate" and arguments.sweep:
        _check_sweep(parser, arguments)
    if arguments.command == "simulate":
        _check_method(parser, arguments)
    return arguments


def _check_method(parser: Parser, arguments: Namespace) -> None:
    chosen = {arguments.backend, arguments.strategy} - {"auto"}
    if "density" in chosen and len(chosen) > 1:
        parser.error("density is both a backend and a strategy, and goes with no other of either")
    if arguments.max_bond:
        if arguments.exact:
            parser.error("--max-bond approximates, so it does not go with --exact")
        if arguments.backend not in ("auto", "mps") or arguments.strategy == "density":
            parser.error("--max-bond goes only with --backend mps, which has bonds to limit")
    if not arguments.exact:
        return
    if arguments.strategy not in ("auto", "density"):
        parser.error("--exact runs no shots, so it does not go with --strategy")
    for flag in ("shots", "memory", "state", "values", "timing", "trace", "mpi"):
        if getattr(arguments, flag):
            hint = {"values": "; try --record NAME", "timing": "; try --record timing.cycles"}
            message = f"--exact runs no shots, so it does not go with --{flag}"
            parser.error(message + hint.get(flag, ""))


def _check_sweep(parser: Parser, arguments: Namespace) -> None:
    if len(arguments.sweep) > 1:
        parser.error("--sweep can vary only one input")
    if (name := arguments.sweep[0][0]) in dict(arguments.inputs):
        parser.error(f"`{name}` has both --set and --sweep")
    for flag in ("state", "values", "memory"):
        if getattr(arguments, flag) and not arguments.json:
            parser.error(f"a sweep's table has no room for --{flag}; add --json")


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to load

        print(f"cqasm {version('cqasm-toolchain')}")
        parser.exit()


def _with_examples(examples: str) -> dict[str, Any]:
    # Without abbreviations, a new flag can never change what an old command line means.
    layout = {"formatter_class": RawDescriptionHelpFormatter, "allow_abbrev": False}
    return {"epilog": f"examples:\n{examples}", **layout}


def _chip(parser: ArgumentParser) -> Callable[..., object]:
    add = parser.add_argument_group("the chip").add_argument
    gates = (
        "a gate definition file, a chip's calibration, or a shipped platform such as transmon; "
        "repeat it to lay one over another"
    )
    add("--gates", type=Path, action="append", metavar="DEFS", help=gates)
    layout = "the chip's number for each of the program's qubits"
    add("--layout", type=read_layout, metavar="N,N,...", help=layout)
    packing = "pack operations into timed bundles, as soon or as late as possible"
    add("--schedule", choices=SCHEDULES, help=packing)
    return add


def _reading(add: Callable[..., object]) -> None:
    repeated = partial(add, action="append", default=[])
    folders = "also look here for included and imported files"
    repeated("-I", dest="include_dirs", type=Path, metavar="DIR", help=folders)
    names = f"change one of these limits: {', '.join(limits.ADJUSTABLE)}"
    repeated("--limit", dest="limits", type=read_limit, metavar="NAME=N", help=names)


def _compiler(add: Callable[..., object]) -> None:
    by_suffix = ", ".join(f"{name} for {language.suffix}" for name, language in COMPILED.items())
    default = f"default: {by_suffix}, else {NOT_COMPILED}"
    add("--language", choices=(NOT_COMPILED, *COMPILED), help=default)
    add("-O", dest="level", choices=("0", "1"), default="1", help="-O0 turns the optimiser off")
    for name, span, use in (
        ("heap", HEAP_RANGE, "words of memory for arrays, strings and matrices"),
        ("pool", POOL_RANGE, "qubits for registers that are made at run time"),
    ):
        size = getattr(DEFAULTS, name)
        summary = f"{use} (default: {size})"
        add(f"--{name}", type=whole(*span), default=size, metavar="N", help=summary)


def _output(add: Callable[..., object]) -> None:
    add("-o", dest="output", metavar="OUT", help="write here instead of to standard output")


def _compile(add: Callable[..., object]) -> None:
    _output(add)
    add("--stop-after", choices=COMPILER_STAGES, help="print this stage instead of cQASM")


def _assemble(add: Callable[..., object]) -> None:
    _output(add)
    add("--format", choices=FORMATS, default="cqasm", help="default: cqasm")
    add(
        "--stop-after",
        choices=(*COMPILER_STAGES, *PASSES),
        help="print the program as this pass leaves it; the first three are for Quark and QLang",
    )


def _simulate(parser: ArgumentParser) -> None:
    def number(name: str, summary: str, metavar: str = "N") -> None:
        add(f"--{name.replace('_', '-')}", type=whole(*LIMITS[name]), metavar=metavar, help=summary)

    def switch(flag: str, summary: str) -> None:
        add(flag, action="store_true", help=summary)

    def repeated(flag: str, metavar: str, summary: str, **options: Any) -> None:
        add(flag, action="append", default=[], metavar=metavar, help=summary, **options)

    add: Callable[..., object] = parser.add_argument_group("what to run").add_argument
    number("shots", "how many times to run it (default: 1)")
    number("seed", "makes the run repeatable", "S")
    switch("--exact", "give exact probabilities instead of running shots")
    setting = "give a variable its first value, or an array its values with commas; may be repeated"
    repeated("--set", "NAME=VALUE", setting, dest="inputs", type=read_input)
    sweep = "run once for each of these evenly spaced values of a variable, and tabulate"
    repeated("--sweep", "NAME=FIRST:LAST:POINTS", sweep, type=read_sweep)

    add = _chip(parser)
    noise = "noise for the whole program; may be repeated"
    repeated("--error-model", "NAME:ARG,...", noise, dest="error_models", type=read_error_model)

    add = parser.add_argument_group("what to show").add_argument
    switch("--json", "print one JSON object and nothing else")
    switch("--timing", "also give the cycle counts and, with noise, an error budget")
    switch("--state", "also give the final amplitudes")
    switch("--values", "also give the final values of the variables that are not arrays")
    record = "keep each shot's final value of a variable, q.b or timing.cycles; may be repeated"
    repeated("--record", "NAME", record)
    switch("--memory", "also list the measured bits of each shot")
    switch("--outputs", "count what the shots print")
    add("--report", metavar="OUT.html", help="write a page that shows the run")
    add("--trace", metavar="OUT.vcd", help="write the first shot's waveforms")
    window = f"bundles shown (default: {REPORT_WINDOW:,} in a report, {TRACE_WINDOW:,} in a trace)"
    add("--window", type=whole(1, 1 << 30), metavar="N", help=window)

    add = parser.add_argument_group("how to compute it").add_argument
    add("--precision", choices=("double", "single"), default="double", help="default: double")
    add("--backend", choices=BACKENDS, default="auto", help="how the state is held (default: auto)")
    number("max_bond", "use a matrix-product state, and truncate its bonds to this dimension")
    add("--strategy", choices=STRATEGIES, default="auto", help="how the shots share their work")
    switch("--explain", "say which backend and strategy ran, and why")
    number("threads", "default: one for each core")
    switch("--mpi", "share the work among the ranks that mpiexec started")

    add = parser.add_argument_group("checks while it runs").add_argument
    switch("--strict", "fail on overflow, unwritten variables, or a qwait that is too short")
    number("max_cycles", "fail once a shot has run this many cycles")
    number("max_stack", f"the most entries on the stack (default: {MAX_STACK})")
