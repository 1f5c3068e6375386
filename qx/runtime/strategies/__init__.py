"""The ways of running a program's shots after the first. `plan` chooses among them."""
