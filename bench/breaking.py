"""Makes wrong programs from a right one."""
import re
from collections.abc import Iterator

# Ordinary comments, literals, and the marks around annotations.
NOT_SYNTAX = re.compile(r"""/[*/]@ | @\*/ | /\*.*?\*/ | //[^\n]*
                          | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'""", re.VERBOSE | re.DOTALL)
# Outside all braces, only a body opens right after a semicolon: that of its contract.
LANDMARK = re.compile(r"(?P<ensures>\bensures\b) | (?P<body>;\s*\{) | [{}]", re.VERBOSE)


def postconditions(text: str) -> list[int]:
    """Where the postconditions of the functions and lemmas with bodies start."""
    syntax = NOT_SYNTAX.sub(lambda match: " " * len(match[0]), text)
    starts = []
    pending = None
    depth = 0
    for mark in LANDMARK.finditer(syntax):
        if mark["ensures"]:
            pending = mark.end() if depth == 0 else None
            continue
        if mark["body"] and depth == 0 and pending:
            starts.append(pending)
            pending = None
        depth += -1 if mark[0] == "}" else 1
    return starts


def with_false_postcondition(text: str) -> Iterator[str]:
    """Conjoins `false` to one postcondition at a time. It starts with the last, because a caller
    of the broken function would have less to prove."""
    for start in reversed(postconditions(text)):
        yield f"{text[:start]} false &*&{text[start:]}"
