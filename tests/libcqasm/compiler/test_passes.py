"""Each pass over the IR alone, on IR that is built without a front end."""

import pytest

from libcqasm.compiler.codegen.allocate import colour
from libcqasm.compiler.codegen.ownership import count_references
from libcqasm.compiler.codegen.peephole import merge_neighbours
from libcqasm.compiler.codegen.phases import lower_phases
from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import Liveness
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Const, Function, Module, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode, Semantics
from libcqasm.compiler.ir.printer import print_module
from libcqasm.compiler.ir.types import INT, REGISTER, TENSOR, WIRE, Array
from libcqasm.compiler.optimiser.binding_time import BindingTimes
from libcqasm.compiler.optimiser.dead_code import remove_dead_code
from libcqasm.compiler.optimiser.environment import Environment
from libcqasm.compiler.optimiser.kets import lift_kets
from libcqasm.compiler.optimiser.known_circuits import CircuitSpecialiser
from libcqasm.compiler.optimiser.propagate import Propagator
from libcqasm.compiler.optimiser.registers import assign_static_qubits


def start():
    """A module whose one function has an unknown int `n`, and a builder for its body."""
    n = Var(INT, "n")
    entry = Function("f", (n,))
    return Module(entry, entry, frozenset()), Builder(entry.body), n


def lines(module, body=None):
    """The printed statements of the module's function, or of another body for it."""
    if body is not None:
        module = module.with_bodies({module.entry: body})
    return [line.strip() for line in print_module(module).splitlines()[1:-1]]


def new_register(code, size):
    register = code.emit(Opcode.REGISTER, result=REGISTER)
    code.emit(Opcode.RENEW, register, size)
    return register


def specialised(module):
    graph = CallGraph(module)
    specialiser = CircuitSpecialiser(graph, BindingTimes(graph, ()))
    return specialiser.specialise(), specialiser.operators


def test_propagation_folds_constants_copies_and_branches():
    module, code, n = start()
    two, alias = code.variable("two", constant(2)), code.variable("alias", n)
    with code.when(code.compute(Opcode.CLT, two, 3)):
        code.emit(Opcode.WRITE, "%d %d", code.compute(Opcode.MUL, two, two), alias)
    body = Propagator(CallGraph(module)).run(module.entry.body, Environment())
    assert lines(module, body) == [
        "%two: int = copy 2",
        "%alias: int = copy %n",
        'write "%d %d", 4, %n',
    ]


def test_propagation_forgets_what_only_one_branch_sets():
    module, code, n = start()
    same, differs = code.variable("same", constant(1)), code.variable("differs", constant(1))
    with code.when(code.compute(Opcode.CLT, n, 3)):
        code.assign(same, constant(1))
        code.assign(differs, constant(2))
    code.emit(Opcode.WRITE, "%d %d", same, differs)
    body = Propagator(CallGraph(module)).run(module.entry.body, Environment())
    assert lines(module, body)[-1] == 'write "%d %d", 1, %differs'


def test_dead_code_goes_unless_it_may_fail():
    module, code, n = start()
    code.compute(Opcode.IDIV, code.compute(Opcode.ADD, n, 1), 2)
    code.compute(Opcode.IDIV, 2, n)
    before = lines(module)
    assert lines(remove_dead_code(module)) == ["%1: int = idiv 2, %n"]
    assert lines(module) == before  # a pass leaves its input alone


def test_only_the_loop_that_decides_a_qubit_is_unrolled():
    module, code, _ = start()
    register, k, j = new_register(code, 2), Var(INT, "k"), Var(INT, "j")
    with code.count(k, constant(0), constant(2)):
        code.emit(Opcode.GATE, register, "h", k)
    with code.count(j, constant(0), constant(2)):
        code.emit(Opcode.WRITE, "%d", j)
    printed = lines(specialised(module)[0])
    assert [line for line in printed if line.startswith(("gate", "loop", "write"))] == [
        'gate %q, "h", 0',
        'gate %q, "h", 1',
        "loop {",
        'write "%d", %j',
    ]


def test_only_a_register_with_constant_indices_gets_wires():
    module, code, n = start()
    fixed, pooled = new_register(code, 2), new_register(code, 2)
    code.emit(Opcode.GATE, fixed, "x", 1, 0)
    code.emit(Opcode.GATE, pooled, "x", n)
    printed = lines(assign_static_qubits(module))
    assert [line for line in printed if line.startswith("gate")] == [
        'gate "x", %q.2, %q',
        'gate %1, "x", %n',
    ]


@pytest.mark.parametrize("semantics", [Semantics.PRODUCT, None])
def test_a_product_is_known_by_its_semantics_and_not_its_name(semantics):
    def matrix(rows, *entries):
        shape = rows, len(entries) // rows
        return Const(TENSOR, (*shape, ((*shape, tuple((float(x), 0.0) for x in entries)),)))

    name = "any_name" if semantics else "tensor_product"
    product = Function(name, (Var(TENSOR), Var(TENSOR)), (Var(TENSOR),), [], True, semantics)
    module, code, _ = start()
    code.emit(Opcode.KEEP, code.call(product, matrix(2, 1, 0, 0, -1), matrix(2, 1, 0)))
    lifted = lift_kets(*specialised(module)).module
    assert (lines(lifted)[:2] == ["%q: wire = reset", 'gate "z", %q']) == bool(semantics)


def test_each_semantics_is_declared_by_one_routine():
    decorators = (d for routine in Library().routines.values() for d in routine.decorator_list)
    declared = [d.args[0].attr for d in decorators if hasattr(d, "args")]
    assert sorted(declared) == sorted(Semantics.__members__)


@pytest.mark.parametrize(("reads_amplitudes", "gates"), [(False, []), (True, ['"u",'])])
def test_a_global_phase_stays_only_where_it_can_be_seen(reads_amplitudes, gates):
    module, code, _ = start()
    wire = code.emit(Opcode.RESET, result=WIRE)
    code.emit(Opcode.GATE, "phase", wire, 0.5)
    if reads_amplitudes:
        code.emit(Opcode.PRAGMA, "amplitudes", wire)
    printed = lines(lower_phases(module))
    assert [line.split()[1] for line in printed if line.startswith("gate")] == gates


def test_an_array_is_retained_when_shared_and_released_at_its_last_use():
    module, code, n = start()
    array = code.emit(Opcode.ZEROS, n, result=Array(INT))
    code.length(code.variable("alias", array))
    code.length(array)
    assert lines(module, count_references(module.entry, module.entry.body, frozenset())) == [
        "%1: int_array = zeros %n",
        "retain %1",
        "%alias: int_array = copy %1",
        "%2: int = length %alias",
        "release %alias",
        "%3: int = length %1",
        "release %1",
    ]


def test_the_peephole_pass_merges_copies_and_writes():
    module, code, n = start()
    total = code.variable("total", code.compute(Opcode.ADD, n, 1))
    code.emit(Opcode.WRITE, "%d", total)
    code.emit(Opcode.WRITE, "\n")
    body = merge_neighbours(module.entry, module.entry.body, frozenset())
    assert lines(module, body) == ["%total: int = add %n, 1", 'write "%d\\n", %total']


def test_temporaries_share_a_resource_unless_both_are_live():
    module, code, n = start()
    a, b = code.compute(Opcode.ADD, n, 1), code.compute(Opcode.ADD, n, 2)
    code.emit(Opcode.WRITE, "%d", c := code.compute(Opcode.MUL, a, b))
    body = module.entry.body
    colours = colour(module.entry, body, Liveness(body), frozenset())
    assert colours[a] == colours[c] != colours[b]
