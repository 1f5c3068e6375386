"""The run-time library of both languages. It is compiled into cQASM, and never run as Python.

The routines are written in a small part of Python, so that the usual tools can check them:

- An int wraps at 64 bits. `int(x)` rounds down. Subscripts are not checked.
- Lists and records are values: assigning or passing one behaves as a copy.
- A routine is compiled once for each combination of argument types. `isinstance` is decided then,
  and the branch not taken is dropped.
- An `@inline` routine is written out at each call, and can take format strings and gate names.
- `@semantics` tells the optimiser what a routine computes. It knows no routine by name.
- All routines and constants share one name space. `intrinsics.pyi` declares the primitives.
"""
