"""Compiling the functions that only other compiled functions call.

Numba optimises every function together with all that it calls, and makes machine code of the whole.
A function six calls deep thus goes through LLVM seven times, and six of the results are never run.
Here such a function stays as LLVM's intermediate code until one that Python calls takes it in.
"""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

from numba.core import codegen, compiler


class _Part(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that can be linked into other code, but not run."""

    # Numba would write the address of a function's environment into its machine code.
    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class PartCompiler(compiler.Compiler):  # type: ignore[misc]
    """Numba's pipeline, ending before the machine code."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _Part(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)
