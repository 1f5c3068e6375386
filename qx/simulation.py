"""The way into the simulator."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from numba.core import config
from numpy.typing import ArrayLike

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from libcqasm.program import Program
from libcqasm.program.error_models import ErrorModel
from qx.encode.executable import Executable
from qx.encode.inputs import with_inputs
from qx.encode.long_arrays import ArrayOutgrown, first_room
from qx.encode.program import AS_DECLARED, Room, encode
from qx.mpi.workers import default_threads, workers_for
from qx.runtime.details import Details
from qx.runtime.job import Progress
from qx.runtime.mps.limits import BondsGrew, suggest_bonds
from qx.runtime.plan import Plan
from qx.runtime.recording import Recording
from qx.runtime.records import TranscriptFull
from qx.runtime.result import Result
from qx.runtime.settings import MAX_STACK, Backend, Precision, Settings, StrategyName
from qx.runtime.shot import Write
from qx.runtime.shown import TooManyTranscripts, wanted_by
from qx.support.errors import RunError

Inputs = Mapping[str, ArrayLike]

# The words that a shot's transcript has room for at first, and at most. Each shot copies them all.
SHORT_TRANSCRIPT, _LONGEST_TRANSCRIPT = 64, 1 << 20
_TRANSCRIPT_MARGIN = 4  # times the longest seen, so that a third attempt is rare
_MANY_SHOTS = 16  # Fewer gain too little from shortened arrays to risk running one of them again.


def simulate(
    program: Program,
    shots: int = 1,
    seed: int | None = None,
    *,
    precision: Precision = "double",
    threads: int | None = None,
    error_model: str | Sequence[str] | None = (),
    inputs: Inputs | None = None,
    strict: bool = False,
    max_cycles: int | None = None,
    max_stack: int = MAX_STACK,
    backend: Backend = "auto",
    max_bond: int | None = None,
    strategy: StrategyName = "auto",
    mpi: bool = False,
    record: str | Iterable[str] = (),
    memory: bool = False,
    outputs: bool = False,
) -> Result:
    """Run a program a number of times, and return what was measured.

    Args:
        program: What `libcqasm.assemble` or `libcqasm.assemble_file` returned.
        shots: How many times to run it.
        seed: Fixes the random numbers. Without it, a seed is drawn and kept in `Result.seed`.
        precision: `"single"` stores the amplitudes in half the memory of `"double"`.
        threads: How many threads to use. The default is one for each core.
        error_model: Noise for the whole program, such as `"readout:0.01,0.05"`, or a list of such
            strings. It adds to the noise of the chip that the program was assembled for.
        inputs: The first values of classical variables, such as `{"theta": 0.3}`.
        strict: Makes it an error to read a variable that was never written, to use a value that
            overflowed, or to time an operation with `qwait` while its qubit is still busy.
        max_cycles: A shot fails once it passes this many cycles, which ends an endless loop.
        max_stack: The most entries that `push` and `call` may put on the stack.
        backend: How the quantum state is stored: `"auto"`, `"dense"`, `"sparse"`, `"stabilizer"`,
            `"density"` or `"mps"`.
        max_bond: Asks for a matrix-product state, and truncates its bonds to this size.
            `Result.fidelity` estimates what that costs.
        strategy: How the shots share their work: `"auto"`, `"sample"`, `"branch"`, `"density"`,
            `"frames"` or `"one-by-one"`. All give the same distribution.
        mpi: Shares the work among the processes that `mpiexec` started. Each must make this call.
        record: A name or a list of names, whose final value in every shot goes to
            `Result.records`: a variable, measured bits such as `"q.b"`, or a timing figure such
            as `"timing.cycles"`.
        memory: Keeps the measured bits of every shot in `Result.memory`.
        outputs: Counts the texts that the shots print in `Result.outputs`.

    Raises:
        RunError: A shot failed, or the run would not fit in memory.
        ValueError: An argument is out of range, or names a variable that the program lacks.
    """
    settings = settings_for(
        program,
        shots=shots,
        seed=seed,
        precision=precision,
        threads=default_threads(mpi) if threads is None else threads,
        error_model=error_model,
        strict=strict,
        max_cycles=max_cycles,
        max_stack=max_stack,
        backend=backend,
        max_bond=max_bond,
        strategy=strategy,
        mpi=mpi,
        record=record,
        memory=bool(memory),
        outputs=bool(outputs),
    )
    result = run(program, settings, inputs=inputs)
    for warning in result.details.warnings:
        warnings.warn(warning.message, stacklevel=2)
    return result


def run(
    program: Program,
    settings: Settings,
    write: Write | None = None,
    progress: Progress | None = None,
    *,
    inputs: Inputs | None = None,
    recording: Recording | None = None,
) -> Result:
    """With `write`, the program's output goes there as it is printed, and not into the result."""
    printed: list[str] = []
    room, given_up = _first_room(program, settings, bool(recording)), ""
    # An attempt that proves to have too little room is made again, so what it prints is held back.
    output = _Output(write if write and not (settings.outputs or room.arrays) else printed.append)
    try:
        with running(program):
            while True:
                try:
                    executable = with_inputs(encoded(program, settings, room), inputs or {})
                    with workers_for(executable, settings) as (workers, agreed):
                        plan = Plan(executable, agreed, workers, given_up)
                        finished = plan.run(output.write, progress, recording)
                    details = Details(finished)
                    is_told = room.logs_measurements or output.has_written
                    if is_told or not _measured_in_silence(details):
                        return Result(details, "" if write else "".join(printed), _to_notebook)
                    wanted = wanted_by(program, settings, with_measurements=True)
                    room = wanted._replace(arrays=room.arrays)
                except (TranscriptFull, ArrayOutgrown) as shortage:
                    room = more_room(program, room, shortage)
                    printed.clear()
                    output = _Output(printed.append)
                except TooManyTranscripts:
                    room = Room(arrays=room.arrays)
                    output.start_again()
                except BondsGrew as failure:
                    given_up = str(failure)
                    output.start_again()
                recording = recording and Recording(recording.window)
    except RunError as failure:
        failure.output = "".join(printed)
        if given_up:
            suggest_bonds(failure, given_up)
        raise
    finally:
        if write and printed:
            write("".join(printed))


def _first_room(program: Program, settings: Settings, is_recorded: bool) -> Room:
    room = Room(SHORT_TRANSCRIPT * settings.outputs)
    if not settings.outputs and (settings.shots > 1 or is_recorded):
        room = wanted_by(program, settings)
    copies_memory = settings.shots >= _MANY_SHOTS or settings.strategy != "auto"
    return room._replace(arrays=first_room(program)) if copies_memory else room


def _measured_in_silence(details: Details) -> bool:
    """Whether no shot printed after all, so that a run with a log of measurements is needed."""
    shown = details.shown
    return bool(shown and list(shown.outputs) == [""] and details.has_measurements)


class _Output:
    """Passes on what the first shot prints, but not what an earlier attempt has printed already."""

    def __init__(self, write: Write) -> None:
        self._write, self._calls, self._passed_on = write, 0, 0

    def write(self, text: str) -> None:
        self._calls += 1
        if self._calls > self._passed_on:
            self._passed_on = self._calls
            self._write(text)

    @property
    def has_written(self) -> bool:
        return self._passed_on > 0

    def start_again(self) -> None:
        self._calls = 0


def settings_for(
    program: Program,
    error_model: str | Sequence[str] | None,
    record: str | Iterable[str] = (),
    **options: Any,
) -> Settings:
    """The settings that a caller's arguments stand for. A seed or threads of None get defaults."""
    if not isinstance(program, Program):
        raise TypeError(f"the simulator takes what libcqasm.assemble returns, not {type(program)}")
    models = [error_model] if isinstance(error_model, str) else error_model or ()
    return Settings(
        error_models=tuple(map(ErrorModel.parse, models)),
        record=(record,) if isinstance(record, str) else tuple(record or ()),
        **{k: v for k, v in options.items() if v is not None or k not in ("seed", "threads")},
    )


@contextmanager
def running(program: Program) -> Iterator[None]:
    """Report as a `RunError` that the compiler is off, or that the memory has run out."""
    if config.DISABLE_JIT:  # Our intrinsics exist only as machine code.
        message, hint = "the simulator needs Numba's compiler", "unset NUMBA_DISABLE_JIT"
        raise RunError(Diagnostic(Location(program.name), message, hint))
    try:
        yield
    except MemoryError as shortage:
        message = f"there is not enough memory to run this program. {shortage}".strip()
        raise RunError(Diagnostic(Location(program.name), message)) from None


def encoded(program: Program, settings: Settings, room: Room = AS_DECLARED) -> Executable:
    """The program as the processor runs it with these settings."""
    return _encode(program, settings.strict, settings.error_models, room)


def more_room(program: Program, room: Room, shortage: TranscriptFull | ArrayOutgrown) -> Room:
    """The room to try next, after this proved too little."""
    if isinstance(shortage, ArrayOutgrown):
        return room._replace(arrays=shortage.next_room)
    if shortage.needed > _LONGEST_TRANSCRIPT:
        message = f"a shot prints over {_LONGEST_TRANSCRIPT:,} values, too many to count outputs"
        raise RunError(Diagnostic(Location(program.name), message, "print less, or record values"))
    return room._replace(transcript=min(_TRANSCRIPT_MARGIN * shortage.needed, _LONGEST_TRANSCRIPT))


def _to_notebook(result: Result) -> str:
    from qx.report.page.charts import to_notebook

    return to_notebook(result)


@lru_cache(maxsize=1)
def _encode(
    program: Program, strict: bool, models: tuple[ErrorModel, ...], room: Room
) -> Executable:
    """The latest encoding is kept, for callers who run one program again and again."""
    return encode(program, strict, models, *room)
