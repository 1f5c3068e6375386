"""Right-aligned columns of text: the `align` key of the `@qx format` annotation."""

from __future__ import annotations

from typing import NamedTuple


class Alignment(NamedTuple):
    """The width to which a shot pads its text. It is immutable, so forked shots can share it."""

    width: int = 0  # of the widest text that was measured
    in_use: bool = False  # some text has been padded, so the next one measured starts a new table

    def apply(self, text: str, align: str | None) -> tuple[str, Alignment]:
        """The text to write for one formatted `print`, and the alignment for the next."""
        if align == "measure":
            return "", Alignment(max(len(text), 0 if self.in_use else self.width))
        if align == "pad":
            return text.rjust(self.width), Alignment(self.width, in_use=True)
        return text, self
