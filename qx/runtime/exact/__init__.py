"""Following every outcome of a program with its probability, rather than drawing one."""
