"""Expression synthesis: from the expanded syntax tree to the flat program."""

from libcqasm.assembler.synthesize.statements import synthesize

__all__ = ["synthesize"]
