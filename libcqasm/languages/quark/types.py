"""Quark's types, and the signatures of its built-in functions."""

from __future__ import annotations

from libcqasm.base.reporting import CompileError
from libcqasm.compiler.ir.types import (
    BOOL,
    COMPLEX,
    FLOAT,
    FRACTION,
    INT,
    OPERATOR,
    REGISTER,
    STRING,
    VOID,
    Array,
    Type,
    entry_type,
    matrix_of,
)
from libcqasm.compiler.tree import Node
from libcqasm.languages.quark import tree

REALS = (INT, FLOAT)
ENTRIES = (INT, FLOAT, COMPLEX)
NUMBERS = (INT, FLOAT, COMPLEX, FRACTION)

_NAMED: dict[str, Type] = {
    "int": INT,
    "float": FLOAT,
    "bool": BOOL,
    "string": STRING,
    "fraction": FRACTION,
    "complex": COMPLEX,
    "qreg": REGISTER,
    "void": VOID,
}


def type_of(datatype: tree.Datatype, void: bool = False) -> Type:
    """The IR type that a written type stands for. It may be void only if `void` is set."""
    of = _NAMED[datatype.base.text]
    if of is VOID and (datatype.layers or not void):
        raise CompileError("only a function can be void", datatype.span)
    for layer in datatype.layers:
        of = Array(of) if layer.text == "[" else matrix_type(of, datatype)
    return of


def matrix_type(entry: Type, node: Node) -> Type:
    """The type of a matrix of `entry`. Raises `CompileError` at `node` if there is none."""
    if entry not in ENTRIES:
        raise CompileError(
            f"a matrix holds int, float or complex, not {spelling(entry)}", node.span
        )
    return matrix_of(entry)


def spelling(of: Type) -> str:
    """A type as Quark writes it."""
    if name := next((name for name, named in _NAMED.items() if named == of), None):
        return name
    if isinstance(of, Array):
        return f"{spelling(of.element)}[]"
    return f"{spelling(entry_type(of) or VOID)}[|]"


def is_array(of: Type) -> bool:
    """Whether Quark calls the type an array, which a string is not."""
    return isinstance(of, Array) and of != STRING


_Q, _INTS = REGISTER, Array(INT)

# Each of these is the library routine of the same name.
ROUTINES: dict[str, tuple[Type, ...]] = {
    name: parameters
    for names, parameters in {
        "rand_int": (INT, INT),
        "rand_float": (FLOAT, FLOAT),
        "cnot_mat pauli_X_mat pauli_Y_mat pauli_Z_mat swap_mat cswap_mat": (),
        "hadamard_mat toffoli_mat qft_mat grover_diffuse_mat": (INT,),
        "rot_X_mat rot_Y_mat rot_Z_mat": (FLOAT,),
        "phase_scale_mat phase_shift_mat control_phase_shift_mat": (FLOAT,),
        "generic_control_mat": (INT, OPERATOR),
        "qsize qclone hadamard grover_diffuse": (_Q,),
        "hadamard_top pauli_X pauli_Y pauli_Z": (_Q, INT),
        "rot_X rot_Y rot_Z phase_scale phase_shift": (_Q, FLOAT, INT),
        "prefix_prob cnot swap qft": (_Q, INT, INT),
        "toffoli cswap": (_Q, INT, INT, INT),
        "control_phase_shift": (_Q, FLOAT, INT, INT),
        "ncnot": (_Q, _INTS, INT),
        "generic_1gate": (_Q, OPERATOR, INT),
        "generic_2gate generic_control": (_Q, OPERATOR, INT, INT),
        "generic_toffoli": (_Q, OPERATOR, INT, INT, INT),
        "generic_ngate": (_Q, OPERATOR, _INTS),
        "generic_ncontrol": (_Q, OPERATOR, _INTS, INT),
    }.items()
    for name in names.split()
}
FIELDS = {
    "num": (FRACTION, "numerator"),
    "denom": (FRACTION, "denominator"),
    "real": (COMPLEX, "real"),
    "imag": (COMPLEX, "imag"),
}
FIXED_NAMES = ("print", "print_noline", "apply_oracle")  # the ones that cannot be redefined
BUILT_IN = (*ROUTINES, *FIELDS, *FIXED_NAMES, "sqrt", "len", "rowdim", "coldim")
