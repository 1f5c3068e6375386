"""The syntax tree of cQASM 2.0, the parser that builds it, and the printer that writes it."""
