"""What the grammar files say, for tests of the code that repeats a part of them."""

import re

from tests.support import ROOT


def grammar_words(grammar, rule=None):
    """The words that a grammar quotes, or one rule of it; letters inside numbers are not words."""
    text = re.sub(r"(?m)^//.*", "", (ROOT / "grammar" / f"{grammar}.g4").read_text())
    if rule:
        text = "".join(re.findall(rf"(?m)^{rule}\s*:([^;]*);", text))
    return set(re.findall(r"'([A-Za-z]{2,}|[A-Z])'", text))
