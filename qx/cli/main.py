"""Running a command, and turning whatever goes wrong into a message and an exit status."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.limits import Limits
from libcqasm.base.reader import recording_reads
from qx.cli.arguments import parse_arguments
from qx.cli.commands import COMMANDS
from qx.cli.outputs import set_encodings
from qx.cli.terminal import complain, show_diagnostics
from qx.support.errors import InputError, RunError

REJECTED, WRONG_USAGE, FAILED = 1, 2, 3
INTERNAL_ERROR, INTERRUPTED, PIPE_CLOSED = 70, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """The `cqasm` command; returns its exit status."""
    set_encodings()
    if "--mpi" in (sys.argv[1:] if argv is None else argv):
        from qx.mpi.command import with_one_voice

        return with_one_voice(lambda: _main(argv))
    return _main(argv)


def _main(argv: Sequence[str] | None) -> int:
    arguments = parse_arguments(argv)
    arguments.limits = Limits(**dict(arguments.limits))
    return guarded(COMMANDS[arguments.command], arguments)


@recording_reads()
def guarded(command: Callable[[Namespace], int], arguments: Namespace) -> int:
    """Run a command, and turn whatever it raises into a message and an exit status."""
    try:
        try:
            if getattr(arguments, "mpi", False):
                from qx.mpi.command import run_together

                return run_together(command, arguments)
            return command(arguments)
        finally:
            sys.stdout.flush()
    except CqasmError as rejection:
        show_diagnostics(rejection.diagnostics)
        return FAILED if isinstance(rejection, RunError) else REJECTED
    except InputError as misfit:
        complain(f"cqasm: error: {misfit.flag}: {misfit}")
        return WRONG_USAGE
    except KeyboardInterrupt:
        print("cqasm: interrupted", file=sys.stderr)
        return INTERRUPTED
    except OSError as failure:
        # Python would complain again as it flushes on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(failure, BrokenPipeError):
            return PIPE_CLOSED
        complain(f"cqasm: error: {failure}")
        return REJECTED
    except MemoryError:
        complain(f"{arguments.file}:1:1: error: there is not enough memory")
        return FAILED if "shots" in arguments else REJECTED
    except Exception as bug:
        if os.environ.get("CQASM_DEBUG"):
            raise
        complain(f"cqasm: internal error: {bug!r}")
        print("help: this is a fault in cqasm; set CQASM_DEBUG=1 for details", file=sys.stderr)
        return INTERNAL_ERROR
