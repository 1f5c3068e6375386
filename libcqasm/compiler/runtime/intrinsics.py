"""The primitives have no Python code. `intrinsics.pyi` declares them for the type checker."""
