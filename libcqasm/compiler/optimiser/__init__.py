"""Passes over the IR that turn what is constant in a program into a plain circuit."""
