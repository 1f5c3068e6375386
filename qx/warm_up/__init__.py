"""Filling the cache of compiled code, so that no later run has to wait for the compiler."""
