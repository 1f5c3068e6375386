"""The names of a whole program's resources and labels."""

from __future__ import annotations

from collections import defaultdict

from libcqasm.compiler.codegen import spelling
from libcqasm.compiler.codegen.allocate import colour
from libcqasm.compiler.codegen.register_names import WireNames
from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.flow import Liveness
from libcqasm.compiler.ir.nodes import Function, Var
from libcqasm.compiler.ir.types import BOOL, FLOAT, INT, WIRE, Type

_TEMPORARY: dict[Type, str] = {INT: "t", FLOAT: "f", BOOL: "ok"}


class Resources:
    """Names each variable's cQASM resource, and declares it when it is first named."""

    def __init__(self, graph: CallGraph) -> None:
        self.graph, module = graph, graph.module
        self.declared: dict[Function | None, list[str]] = defaultdict(list)
        self.heaps: set[str] = set()  # which of `heap` and `reals` are in use
        self.labels, self._names = spelling.Names(), spelling.Names()
        self._by_key: dict[object, str] = {}
        self.liveness = {f: Liveness(module.body(f), f.results) for f in self.graph.callees}
        self._colours = {
            f: colour(f, module.body(f), live, module.globals) for f, live in self.liveness.items()
        }
        wires = {v: n for v, n in self._colours[module.entry].items() if v.type is WIRE}
        self.qubits, self.wire_names = max(wires.values(), default=-1) + 1, WireNames(wires)
        self._outer = {  # what callers name must be declared ahead of them
            (f, v.name, v.type, colours[v])
            for f, colours in self._colours.items()
            for v in (*f.parameters, *f.results)
        }
        by_user = sorted(self.graph.callees, key=lambda f: f.in_library)
        self.entry_points = {function: self.labels.new(function.name) for function in by_user}

    def name(self, function: Function, variable: Var) -> str:
        """The resource or qubit that holds a variable of a function."""
        module = self.graph.module
        if variable in module.globals:
            # Its first assignment lets go of the block that it points to, if it is a pointer.
            return self.resource(
                variable, variable.name, variable.type, zeroed=variable.type is INT
            )
        number = self._colours[function][variable]
        if variable.type is WIRE:
            return f"q[{number}]"
        prefix = "" if function is module.entry else f"{self.entry_points[function]}_"
        preferred = prefix + (variable.name or f"{_TEMPORARY[variable.type]}{number + 1}")
        key = function, variable.name, variable.type, number
        return self.resource(
            key, preferred, variable.type, None if key in self._outer else function
        )

    def resource(
        self,
        key: object,
        preferred: str,
        of: Type,
        owner: Function | None = None,
        zeroed: bool = False,
    ) -> str:
        """The resource for `key`, declared in `owner` or else at the top of the file."""
        if key not in self._by_key:
            self._by_key[key] = self._names.new(preferred)
            declaration = f"{primitives.MACHINE_TYPES[of]} {self._by_key[key]}"
            self.declared[owner].append(declaration + " = 0" * zeroed)
        return self._by_key[key]
