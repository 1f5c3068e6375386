"""A MkDocs hook that adapts the pages' links and tables to the site."""

from __future__ import annotations

import re

_OUTSIDE = re.compile(r"\[([^\]]*)\]\(\.\./([^)#]*)[^)]*\)")
_TABLE_ROW = re.compile(r"^\|.*", re.M)
_CODE = re.compile(r"`[^`]*`")


def on_page_markdown(markdown: str, **_: object) -> str:
    """Unescape the bars in tables' code, and turn each link out of `docs/` into text and a path."""
    # Git hosts need a bar in a table's code to be escaped, but MkDocs would show the backslash.
    markdown = _TABLE_ROW.sub(
        lambda row: _CODE.sub(lambda code: code[0].replace("\\|", "|"), row[0]), markdown
    )
    return _OUTSIDE.sub(lambda m: m[1] if m[2] in m[1] else f"{m[1]} (`{m[2]}`)", markdown)
