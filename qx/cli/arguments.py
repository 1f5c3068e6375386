"""The command line's grammar."""

from __future__ import annotations

import math
from argparse import (
    Action,
    ArgumentParser,
    ArgumentTypeError,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from libcqasm.base import limits
from libcqasm.base.diagnostics import visible
from libcqasm.base.options import DEFAULTS, HEAP_RANGE, POOL_RANGE, SCHEDULES, checked_layout
from libcqasm.driver import PASSES
from libcqasm.export.formats import FORMATS
from libcqasm.languages.registry import COMPILED, COMPILER_STAGES, NOT_COMPILED
from libcqasm.program.error_models import ErrorModel
from qx.cli.outputs import is_same_file
from qx.runtime.settings import BACKENDS, LIMITS, MAX_STACK, STRATEGIES

REPORT_WINDOW, TRACE_WINDOW = 1_000, 200_000
MOST_POINTS = 10_000  # of a sweep; more than any plot can show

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
            name, help=summary, description=summary, **_with_examples(_EXAMPLES[name])
        )
        sub.add_argument("file", metavar="FILE", help="the program, or - for standard input")
        if name != "compile":
            gates = (
                "a gate definition file, a chip's calibration, or a shipped platform such as "
                "transmon; repeat it to lay one over another"
            )
            sub.add_argument("--gates", type=Path, action="append", metavar="DEFS", help=gates)
            layout = "the chip's number for each of the program's qubits"
            sub.add_argument("--layout", type=_layout, metavar="N,N,...", help=layout)
            packing = "pack operations into timed bundles, as soon or as late as possible"
            sub.add_argument("--schedule", choices=SCHEDULES, help=packing)
        sub.add_argument(
            "-I",
            dest="include_dirs",
            type=Path,
            action="append",
            default=[],
            metavar="DIR",
            help="also look here for included and imported files",
        )
        sub.add_argument(
            "--limit",
            dest="limits",
            type=_limit,
            action="append",
            default=[],
            metavar="NAME=N",
            help=f"change one of these limits: {', '.join(limits.ADJUSTABLE)}",
        )
        _compiler(sub.add_argument_group("Quark and QLang").add_argument)
        return sub

    _assemble(command("assemble", "check a program and print it as flat cQASM 2.0").add_argument)
    _compile(command("compile", "translate Quark or QLang into one cQASM 2.0 file").add_argument)
    _simulate(command("simulate", "run a program").add_argument)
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


def _compiler(add: Callable[..., object]) -> None:
    by_suffix = ", ".join(f"{name} for {language.suffix}" for name, language in COMPILED.items())
    default = f"default: {by_suffix}, else {NOT_COMPILED}"
    add("--language", choices=(NOT_COMPILED, *COMPILED), help=default)
    add("-O", dest="level", choices=("0", "1"), default="1", help="-O0 turns the optimiser off")
    for name, span, unit in (("heap", HEAP_RANGE, "words"), ("pool", POOL_RANGE, "qubits")):
        size = getattr(DEFAULTS, name)
        summary = f"the {name}'s size in {unit} (default: {size})"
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


def _simulate(add: Callable[..., object]) -> None:
    def number(name: str, summary: str, metavar: str = "N") -> None:
        add(f"--{name.replace('_', '-')}", type=whole(*LIMITS[name]), metavar=metavar, help=summary)

    number("shots", "how many times to run it (default: 1)")
    number("seed", "makes the run repeatable", "S")
    add("--exact", action="store_true", help="give exact probabilities instead of running shots")
    add("--json", action="store_true", help="print one JSON object and nothing else")
    add("--state", action="store_true", help="also give the final amplitudes")
    add("--timing", action="store_true", help="also give the cycle counts")
    add("--values", action="store_true", help="also give the final values of the scalars")
    add("--report", metavar="OUT.html", help="write a page that shows the run")
    add("--trace", metavar="OUT.vcd", help="write the first shot's waveforms")
    windows = f"{REPORT_WINDOW:,} in the report and {TRACE_WINDOW:,} in the trace"
    add(
        "--window",
        type=whole(1, 1 << 30),
        metavar="N",
        help=f"how many bundles; by default {windows}",
    )
    add(
        "--set",
        dest="inputs",
        type=_input,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="give a scalar its first value, or an array its values with commas; may be repeated",
    )
    add(
        "--sweep",
        type=_sweep,
        action="append",
        default=[],
        metavar="NAME=FIRST:LAST:POINTS",
        help="run once for each of these evenly spaced values of an input, and tabulate",
    )
    add(
        "--record",
        action="append",
        default=[],
        metavar="NAME",
        help="keep each shot's final value of a resource, q.b or timing.cycles; may be repeated",
    )
    add("--memory", action="store_true", help="also list each shot's measurement register")
    add("--outputs", action="store_true", help="count what the shots print")
    add("--strict", action="store_true", help="fail on hazards, unwritten values and overflow")
    add(
        "--error-model",
        dest="error_models",
        type=_error_model,
        action="append",
        default=[],
        metavar="NAME:ARG,...",
        help="noise for the whole program; may be repeated",
    )
    add("--precision", choices=("double", "single"), default="double", help="default: double")
    add("--backend", choices=BACKENDS, default="auto", help="how the state is held (default: auto)")
    number("max_bond", "use a matrix-product state, and truncate its bonds to this dimension")
    add("--strategy", choices=STRATEGIES, default="auto", help="how the shots share their work")
    add("--explain", action="store_true", help="say which backend and strategy ran, and why")
    add("--mpi", action="store_true", help="share the work among the ranks that mpiexec started")
    number("threads", "default: one for each core")
    number("max_cycles", "fail once a shot has run this many cycles")
    number("max_stack", f"the most entries on the stack (default: {MAX_STACK})")


def whole(least: int, most: int) -> Callable[[str], int]:
    """A reader of flag values that takes whole numbers from `least` to `most`."""

    def convert(text: str) -> int:
        try:
            if least <= (value := int(text)) <= most:
                return value
        except ValueError:
            pass
        raise ArgumentTypeError(f"needs a whole number from {least} to {most}, not {text!r}")

    return convert


def _layout(text: str) -> tuple[int, ...]:
    try:
        return checked_layout([int(number) for number in text.split(",")])
    except ValueError:
        raise ArgumentTypeError(f"give distinct qubit numbers like 4,5,9, not {text!r}") from None


def _limit(text: str) -> tuple[str, int]:
    name, _, value = text.partition("=")
    if name not in limits.ADJUSTABLE:
        raise ArgumentTypeError(f"the limits are {', '.join(limits.ADJUSTABLE)}, not {name!r}")
    return name.replace("-", "_"), whole(1, limits.LARGEST_LIMIT)(value)


def _number(text: str) -> int | Decimal:
    """A decimal, since a fixed-point type can have more digits than a double."""
    for convert in ({"true": True, "false": False}.__getitem__, int, partial(int, base=0), Decimal):
        with suppress(KeyError, ValueError, InvalidOperation):
            return convert(text.strip().lower())
    raise ValueError(text)


def _input(text: str) -> tuple[str, int | Decimal | list[int | Decimal]]:
    name, _, value = text.partition("=")
    with suppress(ValueError):
        numbers = [_number(part) for part in value.split(",")]
        return name.strip(), numbers if len(numbers) > 1 else numbers[0]
    raise ArgumentTypeError(f"needs a name and a number, as in theta=0.3, not {text!r}")


def _sweep(text: str) -> tuple[str, list[Fraction]]:
    """The name, and its values as exact fractions, so that whole numbers stay whole."""
    name, _, span = text.partition("=")
    try:
        first, last, points = span.split(":")
        ends = [_number(first), _number(last)]
        if not all(end == 0 or 0 < abs(float(end)) < math.inf for end in ends):
            raise ValueError(span)
    except (ValueError, ArithmeticError):
        example = "a name and three numbers, as in theta=0:3.14:20"
        raise ArgumentTypeError(f"needs {example}, not {text!r}") from None
    start, end = (Fraction(end) if end else Fraction() for end in ends)
    steps = whole(1, MOST_POINTS)(points) - 1
    return name.strip(), [start + (end - start) * k / (steps or 1) for k in range(steps + 1)]


def _error_model(text: str) -> ErrorModel:
    try:
        return ErrorModel.parse(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
