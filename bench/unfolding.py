#!/usr/bin/env python3
"""Deletes the `open` and `close` statements from VeriFast's programs, and counts those that Geist
still verifies. A statement stays if it binds a variable that is used later.

Exits with 1 if fewer than four in five verify.
"""
import argparse
import re
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from criteria import Criteria
from table import Program, read_table
from toolchain import Toolchain, common_arguments

LEAST_SHARE = 0.8
# Annotations, and the comments and literals that could be mistaken for them.
LEXEME = re.compile(r"""//@(?P<line>[^\n]*) | /\*@(?P<block>.*?)@\*/ | /\*.*?\*/ | //[^\n]*
                      | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'""", re.VERBOSE | re.DOTALL)
STEP = re.compile(r"\b(?:open|close)\s+[\w\[][^;]*;")
# What comes before a statement that is the whole body of another.
HEAD = re.compile(r"(?:\)|\belse)\s*$")


def blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def annotations_of(text: str) -> str:
    """The text with blanks for all but its annotations, so that positions stay the same."""
    parts = []
    end = 0
    for lexeme in LEXEME.finditer(text):
        if lexeme.lastgroup:
            start = lexeme.start(lexeme.lastgroup)
            ghost = re.sub(r"//[^\n]*", lambda comment: blank(comment[0]), lexeme[lexeme.lastgroup])
            parts += [blank(text[end:start]), ghost]
            end = start + len(ghost)
    return "".join(parts) + blank(text[end:])


def end_of_block(text: str, start: int) -> int:
    depth = 0
    for brace in re.finditer(r"[{}]", text[start:]):
        depth += 1 if brace[0] == "{" else -1
        if depth < 0:
            return start + brace.start()
    return len(text)


@dataclass(frozen=True)
class Stripped:
    text: str
    deleted: int
    kept: int


def without_steps(text: str) -> Stripped:
    """Goes backwards, so that a use in a deleted statement does not count."""
    ghost = annotations_of(text)
    steps = list(STEP.finditer(ghost))
    kept = 0
    for step in reversed(steps):
        start, end = step.span()
        scope = ghost[end:end_of_block(text, end)]
        if any(re.search(rf"\b{name}\b", scope) for name in re.findall(r"\?(\w+)", step[0])):
            kept += 1
            continue
        ghost = ghost[:start] + blank(step[0]) + ghost[end:]
        # The marks of a statement that spans several annotations stay.
        gap = re.sub(r"//@|/\*@|@\*/|([^\n])", lambda mark: " " if mark[1] else mark[0],
                     text[start:end])
        text = text[:start] + ("{}" + gap[2:] if HEAD.search(ghost[:start]) else gap) + text[end:]
    return Stripped(text, len(steps) - kept, kept)


def problem_with(tools: Toolchain, program: Program, checkout: Path, copy: Path) -> str | None:
    job = program.compilation(checkout)
    command = tools.geist(replace(job, source=copy, flags=[f"-iquote{job.folder}", *job.flags]))
    return command.problem(command.run())


def parse_arguments() -> argparse.Namespace:
    parser = common_arguments(__doc__, times=False)
    parser.add_argument("checkout", type=Path, help="VeriFast's sources")
    parser.add_argument("table", type=read_table, help="as for compare.py")
    parser.add_argument("--group", default="tutorial",
                        help="the rows with this in the column `group` (default: %(default)s)")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the copies here")
    args = parser.parse_args()
    args.table = [program for program in args.table
                  if program.group == args.group and args.match in program.path]
    for program in args.table:
        if not (args.checkout / program.path).is_file():
            parser.error(f"there is no {program.path} in {args.checkout}")
    return args


def main() -> int:
    args = parse_arguments()
    tools = Toolchain(args.clang, args.plugin, args.timeout)
    checkout = args.checkout.resolve()
    verified = deleted = kept = 0
    with tempfile.TemporaryDirectory() as scratch:
        for program in args.table:
            stripped = without_steps((checkout / program.path).read_text("latin-1"))
            copy = Path(args.keep or scratch).resolve() / program.path
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_text(stripped.text, "latin-1")
            problem = problem_with(tools, program, checkout, copy)
            print(f"{program.path}: {stripped.deleted} deleted, {stripped.kept} kept: "
                  f"{problem or 'verified'}", flush=True)
            verified += problem is None
            deleted += stripped.deleted
            kept += stripped.kept
    criteria = Criteria()
    if args.table:
        criteria.note(f"{deleted} statements were deleted, and {kept} kept for their variables")
        criteria.check(verified >= LEAST_SHARE * len(args.table),
                       f"{verified} of {len(args.table)} programs verify "
                       f"(at least {LEAST_SHARE:.0%})")
    return criteria.conclude()


if __name__ == "__main__":
    sys.exit(main())
