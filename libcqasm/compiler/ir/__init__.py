"""The intermediate representation that both compilers share."""
