"""The `cqasm` command."""
