"""Translating the classical rows of a long run into machine code, with the LLVM that Numba has."""
