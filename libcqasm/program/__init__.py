"""The flat program: what the assembler produces and the simulator runs.

Names are unique and in lower case, every instruction is scalar and does one operation, and
every promotion is an explicit `mov`. Nothing here is changed once it is built. The nodes that a
program has millions of are not frozen, because frozen dataclasses are several times slower to make.
`verifier.verify` checks the invariants that the docstrings of this module state.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from typing import Literal as OneOf

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import NOWHERE, Source, Span
from libcqasm.program.device import Device
from libcqasm.program.noise import OperationNoise, QubitNoise, ZZCoupling
from libcqasm.program.types import BOOLEAN, Fixed, Numeric, QubitType, Type


@dataclass(frozen=True, slots=True)
class Resource:
    """A declared array of qubits or of classical values. A scalar has size 1."""

    name: str
    type: Type
    size: int = 1
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    annotations: tuple[Directive, ...] = field(default=(), compare=False, repr=False)


@dataclass(slots=True, unsafe_hash=True)
class Literal:
    """A constant: the raw integer of a fixed-point type, or a float already rounded to its type."""

    type: Numeric
    value: int | float


@dataclass(slots=True, unsafe_hash=True)
class Cell:
    """One element of a classical resource.

    Only the source of `ld` and the result of `st` have a run-time index, whose type has no
    fraction. `shift` is the k of `(<<k)x`, negative for `(>>k)x`. A result has one only
    in an instruction with a body.
    """

    resource: Resource
    index: int | Cell | Bit = 0
    shift: int = 0

    @property
    def type(self) -> Numeric:
        declared = self.resource.type
        assert not isinstance(declared, QubitType)
        if self.shift and isinstance(declared, Fixed):
            integer, fraction = declared.integer + self.shift, declared.fraction - self.shift
            return Fixed(declared.signed, integer, fraction)
        return declared


@dataclass(slots=True, unsafe_hash=True)
class Qubit:
    """One element of a qubit resource."""

    resource: Resource
    index: int = 0


@dataclass(slots=True, unsafe_hash=True)
class Bit:
    """A qubit's measurement bit. Only `not` has one as its result."""

    resource: Resource
    index: int = 0

    @property
    def type(self) -> Fixed:
        return BOOLEAN


@dataclass(frozen=True, slots=True)
class Target:
    """A label of the same subcircuit."""

    name: str


@dataclass(frozen=True, slots=True)
class Axis:
    """The Pauli axis of a qubit in `measure_parity`."""

    name: OneOf["x", "y", "z"]


@dataclass(frozen=True, slots=True)
class Text:
    """A string operand of `print` or `error`."""

    value: str


@dataclass(frozen=True, slots=True)
class Array:
    """An array operand of `print` or `error`."""

    items: tuple[Scalar | Qubit, ...]


Scalar = Literal | Cell | Bit
Operand = Literal | Cell | Bit | Qubit | Target | Axis | Text | Array
Matrix = tuple[tuple[complex, ...], ...]

Kind = OneOf["gate", "measure", "prepare", "classical", "flow", "stack", "timing", "debug"]
Rotation = OneOf["rx", "ry", "rz", "rzk", "r", "pauli"]


@dataclass(frozen=True, slots=True)
class Definition:
    """What running an instruction needs to know of its entry in the instruction set."""

    name: str  # the main name; synonyms share the entry
    kind: Kind  # `call` and `ret` are "flow"; `stop`, `error` and `print` are "debug"
    duration: int = 1
    controls: int = 0  # how many of a gate's leading qubits are controls: 1 for `cnot`
    rotation: Rotation | None = None  # how a gate's matrix follows from its run-time operands
    basis: OneOf["x", "y", "z"] = "z"  # of a measurement or preparation
    noise: tuple[OperationNoise, ...] = ()  # what follows it on a device, in order
    paulis: str = ""  # the P of a "pauli" rotation, exp(-i angle P / 2): x, y or z for each target


@dataclass(frozen=True, slots=True)
class Directive:
    """A pragma or an annotation.

    Where the data of a `qx` or `com` directive names resources, `places` has what each such key
    resolved to, element by element, and `data` has the same under the program's unique names.
    """

    target: str
    name: str
    data: Mapping[str, Any] | None = field(default=None, hash=False)
    places: Mapping[str, tuple[Cell | Bit | Qubit, ...]] = field(default_factory=dict, hash=False)
    annotations: tuple[Directive, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)


@dataclass(slots=True)
class Instruction:
    """`c-c-name conditions, controls, operands -> results`.

    - A gate's operands are its qubits, then its angles (doubles; k of `rzk` is an int<64>).
      It has exactly one of `matrix`, `definition.rotation` and `body`. The matrix acts on the
      qubits after the controls, the first of them being the most significant.
    - `measure_all` and `prep_all` have no operands; `measure_parity` alternates Qubit and Axis.
    - The sources and the result of an arithmetic instruction have one type. The exceptions:
      `mov` converts; a comparison or logical operation writes 0 or 1 to any fixed-point type
      without a fraction, and a logical one reads any fixed-point types; the first source of
      `slct` is a boolean; shift amounts, bit numbers and the operands of `wait` and `qwait` have
      any fixed-point type without a fraction.
    - In-place forms are spelled out. `pop`, `rand` and `randf` have a result and no operand.
    - `body` is the assembled body of an instruction that a gate definition file gives as one,
      on the actual operands, without labels, flow or timing. Its bundles run in order, under
      this instruction's conditions, controls and duration. It writes to no operand and copies any
      that is also a result; whoever runs it must hide its writes from the rest of the bundle.
    """

    definition: Definition
    operands: tuple[Operand, ...] = ()
    results: tuple[Cell | Bit, ...] = ()
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    matrix: Matrix | None = None
    conditions: tuple[Scalar, ...] = ()  # booleans that must all be 1
    controls: tuple[Qubit, ...] = ()  # further quantum controls, from `c-`
    annotations: tuple[Directive, ...] = ()
    body: tuple[Bundle, ...] | None = None


@dataclass(slots=True)
class Bundle:
    """Instructions that start in the same cycle. `bundle_rules` says which may."""

    instructions: tuple[Instruction, ...]
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    annotations: tuple[Directive, ...] = ()


@dataclass(frozen=True, slots=True)
class Label:
    """A place to jump to, whose name is unique within its subcircuit."""

    name: str
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    annotations: tuple[Directive, ...] = ()


Statement = Bundle | Label | Directive


@dataclass(frozen=True, slots=True)
class Subcircuit:
    """A named list of statements, which runs `repeats` times before the next one starts."""

    name: str
    statements: tuple[Statement, ...]
    repeats: int = 1
    span: Span = field(default=NOWHERE, compare=False, repr=False)
    annotations: tuple[Directive, ...] = ()


@dataclass(frozen=True, slots=True)
class Platform:
    """What a gate definition file says of the machine as a whole."""

    cycle_time_ns: float | None = None
    queue_depth: int | None = None
    queue_latency: int = 1
    qubits: int | None = None  # of the device, and of the register where a 1.x program gives none
    # The file as decoded JSON, or a list of the files if there are several.
    definitions: Mapping[str, Any] | list[Any] | None = field(
        default=None, compare=False, repr=False
    )
    result_latency: int = 0  # cycles from a measurement's end until its bit can be read
    qubit_noise: tuple[QubitNoise, ...] = ()  # for each of the program's qubits, or for none
    zz_couplings: tuple[ZZCoupling, ...] = ()
    # The whole chip. Placing a program on it gives the two fields above, and `Definition.noise`.
    device: Device | None = field(default=None, compare=False, repr=False)
    # What a schedule waits with; None if the file withdraws or replaces it.
    qwait: Definition | None = field(default=Definition("qwait", "timing"), repr=False)


@dataclass(frozen=True)
class Conventions:
    """How a program expects to be run, as its language decides. The defaults are cQASM's."""

    takes_inputs: bool = True  # its scalars are its author's own, so a run may set them by name
    prints_own_results: bool = False  # one shot shows what it prints, even if that is nothing


@dataclass(frozen=True, eq=False, repr=False)
class Program:
    """An assembled program, ready to run. Its qubits are numbered in order of declaration."""

    resources: tuple[Resource, ...]
    subcircuits: tuple[Subcircuit, ...]
    platform: Platform = Platform()
    warnings: tuple[Diagnostic, ...] = ()
    """What the assembler found doubtful but accepted."""
    name: str = "<program>"
    originals: tuple[Source, ...] = ()  # the files that `@com src` names, for quoting their lines
    conventions: Conventions = Conventions()

    @property
    def qubits(self) -> tuple[str, ...]:
        """The name of each qubit, by number."""
        return tuple(
            f"{resource.name}[{index}]" if resource.size > 1 else resource.name
            for resource in self.resources
            if isinstance(resource.type, QubitType)
            for index in range(resource.size)
        )
