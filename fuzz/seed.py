"""usage: seed.py FOLDER DICTIONARY

Cuts the project's annotations into small inputs for the fuzzer, and lists the parser's words.
"""
import hashlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SEED_SIZE = 600
ANNOTATION = re.compile(r"/\*@(.*?)@\*/|//@([^\n]*)", re.DOTALL)
DECLARATION = re.compile(
    r"^(?= ?(?:(?:co)?predicate|lemma|fixpoint|inductive|typedef|box_class|abstract_type|#))",
    re.MULTILINE)
CLAUSE = re.compile(r"\s*(requires|ensures|terminates|decreases|updates|:)")
TRIVIAL = "requires true; ensures true;"


def grouped(pieces: list[str]) -> Iterator[str]:
    """Neighbours stay together, since a piece tends to use the names of the last."""
    group = ""
    for piece in pieces:
        if group and len(group) + len(piece) > SEED_SIZE:
            yield group
            group = ""
        group += piece
    if group:
        yield group


def seeds_of(source: str) -> Iterator[str]:
    declarations: list[str] = []
    clauses: list[str] = []
    statements: list[str] = []
    for match in ANNOTATION.finditer(source):
        text = re.sub(r"[ \t]+", " ", re.sub(r"//.*", "", match[1] or match[2] or "")) + "\n"
        if CLAUSE.match(text):
            clauses.append(text)
        elif text.startswith(" invariant"):
            yield f"@{TRIVIAL}@@{text}@int ghost;"
        elif source[match.start() - 1] == "\n":
            declarations += DECLARATION.split(text)
        else:
            statements.append(text + "$\n")
    yield from grouped(declarations)
    if clauses:
        yield "@" + "".join(clauses[:2])
    for group in grouped(statements):
        yield f"@{TRIVIAL}@{group}@invariant true;"


def words() -> list[str]:
    sources = [*ROOT.glob("plugin/syntax/*.cpp"), *ROOT.glob("plugin/check/*.cpp")]
    found = {word for source in sources
             for word in re.findall(r'"([^\s"\\]{2,40})"', source.read_text(encoding="utf-8"))}
    found |= {"struct node *", "p->next", "p->value", "p->name", "total", "list<int>", "?x"}
    return sorted(word for word in found if word.isascii() and not word.endswith(".h"))


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    for path in [*ROOT.glob("lit-tests/**/*.[ch]"), *ROOT.glob("examples/**/*.[ch]")]:
        for seed in seeds_of(path.read_text(encoding="utf-8", errors="replace")):
            data = seed.encode()
            (folder / hashlib.sha256(data).hexdigest()[:16]).write_bytes(data)
    Path(sys.argv[2]).write_text("".join(f'"{word}"\n' for word in words()))


if __name__ == "__main__":
    main()
