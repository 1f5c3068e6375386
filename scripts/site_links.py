"""A MkDocs hook. The site has only the manual, so a link out of `docs/` becomes plain text."""

from __future__ import annotations

import re

_OUTSIDE = re.compile(r"\[([^\]]*)\]\(\.\./([^)#]*)[^)]*\)")


def on_page_markdown(markdown: str, **_: object) -> str:
    """Keep each such link's text, and add the file's path in the repository unless it says that."""
    return _OUTSIDE.sub(lambda m: m[1] if m[2] in m[1] else f"{m[1]} (`{m[2]}`)", markdown)
