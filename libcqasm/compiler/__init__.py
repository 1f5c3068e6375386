"""The compilers from Quark and QLang to cQASM 2.0."""
