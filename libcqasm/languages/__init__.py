"""The languages that are read, each translated to the syntax tree of cQASM 2.0."""
