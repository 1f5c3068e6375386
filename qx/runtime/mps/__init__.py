"""Running a program on matrix-product states: when that is worth trying, and when to give up."""
