"""A MkDocs hook that adapts the pages' links, tables and named examples to the site."""

from __future__ import annotations

import logging
import re

_OUTSIDE = re.compile(r"\[([^\]]*)\]\(\.\./([^)#]*)[^)]*\)")
_TABLE_ROW = re.compile(r"^\|.*", re.M)
_NAMED_FENCE = re.compile(r"^(```\w+) (\S+)$", re.M)
_CODE = re.compile(r"`[^`]*`")


def on_page_markdown(markdown: str, **_: object) -> str:
    """Title named examples, unescape bars in tables, and turn links out of `docs/` into paths."""
    # Git hosts ignore a file name after a fence's language, but MkDocs would see no fence at all.
    markdown = _NAMED_FENCE.sub(r'\1 title="\2"', markdown)
    # Git hosts need a bar in a table's code to be escaped, but MkDocs would show the backslash.
    markdown = _TABLE_ROW.sub(
        lambda row: _CODE.sub(lambda code: code[0].replace("\\|", "|"), row[0]), markdown
    )
    return _OUTSIDE.sub(lambda m: m[1] if m[2] in m[1] else f"{m[1]} (`{m[2]}`)", markdown)


def on_page_content(html: str, **_: object) -> str:
    """Warn of a fence that was rendered as text, which fails a strict build."""
    for fence in re.findall(r"```.+", html):
        logging.getLogger("mkdocs.hooks").warning("an example is not shown as code: %s", fence)
    return html
