"""How a program is to be run."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Literal, get_args

from libcqasm.program.error_models import ErrorModel
from qx.support.cores import all_cores

Precision = Literal["double", "single"]
Backend = Literal["auto", "dense", "sparse", "stabilizer", "density", "mps"]
BACKENDS: tuple[Backend, ...] = get_args(Backend)
StrategyName = Literal["auto", "sample", "branch", "density", "frames", "one-by-one"]
STRATEGIES: tuple[StrategyName, ...] = get_args(StrategyName)

MAX_STACK = 1 << 24
LIMITS = {
    "shots": (1, 1 << 62),
    "seed": (0, (1 << 64) - 1),
    "threads": (1, 4096),
    "max_cycles": (0, 1 << 62),
    "max_stack": (1, 1 << 40),
    "max_bond": (1, 4096),  # A tensor then takes 512 MiB, and a gate a quarter of an hour.
}


def random_seed() -> int:
    """A seed for a run that was given none, short enough to be typed again."""
    return int.from_bytes(os.urandom(4))


@dataclass(frozen=True)
class Settings:
    """The options of a run. Making one raises ValueError for any that is out of range."""

    shots: int = 1
    seed: int = field(default_factory=random_seed)
    precision: Precision = "double"
    threads: int = field(default_factory=all_cores)
    error_models: tuple[ErrorModel, ...] = ()
    strict: bool = False
    max_cycles: int | None = None
    max_stack: int = MAX_STACK
    backend: Backend = "auto"
    max_bond: int | None = None  # to which a matrix-product state is truncated
    strategy: StrategyName = "auto"
    mpi: bool = False
    record: tuple[str, ...] = ()  # the names whose final values are kept for each shot
    memory: bool = False  # whether each shot's key of the counts is kept
    outputs: bool = False  # whether what each shot prints is counted
    keeps_budget: bool = False  # whether the first shot works out its error budget

    def __post_init__(self) -> None:
        for name, (least, most) in LIMITS.items():
            value = getattr(self, name)
            if value is None and name in ("max_cycles", "max_bond"):
                continue
            if not hasattr(value, "__index__") or not least <= value <= most:
                raise ValueError(f"{name} must be a whole number from {least} to {most}: {value!r}")
            object.__setattr__(self, name, int(value))
        if self.precision not in ("double", "single"):
            raise ValueError(f"precision must be 'double' or 'single', not {self.precision!r}")
        if self.backend not in BACKENDS:
            raise ValueError(f"backend must be one of {', '.join(BACKENDS)}, not {self.backend!r}")
        if self.strategy not in STRATEGIES:
            names = ", ".join(STRATEGIES)
            raise ValueError(f"strategy must be one of {names}, not {self.strategy!r}")
        if self.max_bond:
            if self.backend not in ("auto", "mps"):
                raise ValueError(f"only the backend mps has bonds to limit, not {self.backend}")
            object.__setattr__(self, "backend", "mps")
        if "density" in (self.backend, self.strategy):
            if {self.backend, self.strategy} - {"auto", "density"}:
                both = f"the backend {self.backend} and the strategy {self.strategy}"
                raise ValueError(f"density is both a backend and a strategy, so {both} conflict")
            # The backend is then that of the first and the last shot, which are pure states.
            object.__setattr__(self, "backend", "auto")
            object.__setattr__(self, "strategy", "density")
        if not all(isinstance(name, str) for name in self.record):
            raise ValueError(f"record takes names, not {self.record!r}")
        object.__setattr__(self, "record", tuple(dict.fromkeys(self.record)))
