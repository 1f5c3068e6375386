"""cQASM 3.0."""
