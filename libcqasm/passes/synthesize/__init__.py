"""Expression synthesis: from the expanded syntax tree to the flat program."""

from libcqasm.passes.synthesize.statements import synthesize

__all__ = ["synthesize"]
