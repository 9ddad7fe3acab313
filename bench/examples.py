#!/usr/bin/env python3
"""Prints a Markdown table of the examples' lines of code, lines of annotation and cost, beside the
figures of the papers that they come from.

Exits with 1 if an example has no fewer lines of annotation than its paper, if those with a figure
have more than 60% in all, if a line is over 100 columns, or if a file adds a second to its compile.
"""
import argparse
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from criteria import Criteria, print_machine
from measure import BadRun, Cost, alternate
from toolchain import ROOT, Compilation, Toolchain, common_arguments

MOST_COLUMNS = 100
MOST_PERCENT = 60
LIMIT_MS = 1000


@dataclass(frozen=True)
class Lines:
    code: int
    annotation: int


@dataclass(frozen=True)
class Paper:
    lines: Lines
    slowest_file: str = ""


PAPERS = {
    # Jacobs and Piessens, Expressive Modular Fine-Grained Concurrency Specification: the table of
    # annotation overhead, with lcset.c and its client, and rdcss.c, mcas.c and its client.
    "lock-coupling-set": Paper(Lines(72 + 27, 610 + 266), "370"),
    "mcas": Paper(Lines(51 + 63 + 34, 528 + 1111 + 230), "1330"),
    # Jacobs, Partial Solutions to VerifyThis 2016 Challenges 2 and 3, sections 4 and 3.
    "tree-barrier": Paper(Lines(25, 190)),
    "tree-traversal": Paper(Lines(17, 79), "under 100"),
}

# A file may choose # as its mark. A literal is one lexeme, so that a mark in it starts nothing.
LEXEME = re.compile(r"""(?P<annotation> //[@#](?:\\\n|[^\n])* | /\*[@#].*?\*/)
                      | //(?:\\\n|[^\n])* | /\*.*?\*/
                      | (?P<code> "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' | \S)""",
                    re.VERBOSE | re.DOTALL)


def read(source: Path) -> str:
    return source.read_text("utf-8-sig", errors="replace")


def count_lines(source: Path) -> Lines:
    """A line may be of both kinds. An annotation's marks and comments are part of it."""
    text = read(source)
    if source.suffix == ".gh":
        return Lines(0, sum(bool(line.strip()) for line in text.split("\n")))
    numbers: dict[str, set[int]] = {"code": set(), "annotation": set()}
    first = position = 0
    for lexeme in LEXEME.finditer(text):
        first += text.count("\n", position, lexeme.start())
        position = lexeme.start()
        if lexeme.lastgroup:
            parts = enumerate(lexeme[0].split("\n"), first)
            numbers[lexeme.lastgroup].update(number for number, part in parts if part.strip())
    return Lines(len(numbers["code"]), len(numbers["annotation"]))


@dataclass(frozen=True)
class Example:
    name: str
    sources: Sequence[Path]
    lines: Lines


def read_example(folder: Path) -> Example:
    sources = sorted(path for path in folder.rglob("*") if path.suffix in (".c", ".h", ".gh"))
    counts = [count_lines(source) for source in sources]
    return Example(folder.name, sources, Lines(sum(count.code for count in counts),
                                               sum(count.annotation for count in counts)))


@dataclass(frozen=True)
class Timing:
    """The largest cost of an example's files, or why it has none."""
    ms: float = 0
    problem: str = ""


def time_example(tools: Toolchain, example: Example, rounds: int) -> Timing:
    jobs = [Compilation(source, source.parent, ["-std=c11"])
            for source in example.sources if source.suffix == ".c"]
    if not jobs:
        return Timing(problem="there is no C file")
    try:
        return Timing(max(Cost(*alternate([tools.plain(job), tools.geist(job)], rounds)).ms
                          for job in jobs))
    except BadRun as bad:
        return Timing(problem=str(bad))


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_example(example: Example, timing: Timing | None) -> None:
    cost = f"{timing.ms:.0f}" if timing and not timing.problem else ""
    paper = PAPERS.get(example.name)
    theirs = (paper.lines.code, paper.lines.annotation, paper.slowest_file) if paper else ("",) * 3
    print_row(example.name, example.lines.code, example.lines.annotation, cost, *theirs)


def check_columns(criteria: Criteria, example: Example) -> None:
    for source in example.sources:
        for number, line in enumerate(read(source).expandtabs().split("\n"), 1):
            if len(line) > MOST_COLUMNS:
                criteria.check(False, f"{example.name}: line {number} of {source.name} has "
                                      f"{len(line)} columns (at most {MOST_COLUMNS})")


def check_annotations(criteria: Criteria, examples: Sequence[Example], match: str) -> None:
    ours = {example.name: example.lines.annotation for example in examples}
    for name, paper in PAPERS.items():
        if name in ours:
            criteria.check(ours[name] < paper.lines.annotation,
                           f"{name}: {ours[name]} lines of annotation "
                           f"(fewer than {paper.lines.annotation})")
        elif match in name:
            criteria.check(False, f"{name}: there is no such example")
    if ours.keys() >= PAPERS.keys():
        total = sum(ours[name] for name in PAPERS)
        theirs = sum(paper.lines.annotation for paper in PAPERS.values())
        criteria.check(100 * total <= MOST_PERCENT * theirs,
                       f"in all: {total} of the papers' {theirs} lines of annotation, "
                       f"{total / theirs:.1%} (at most {MOST_PERCENT}%)")


def check_timing(criteria: Criteria, name: str, timing: Timing) -> None:
    text = timing.problem or f"the slowest file adds {timing.ms:.0f} ms (under {LIMIT_MS})"
    criteria.check(not timing.problem and timing.ms < LIMIT_MS, f"{name}: {text}")


def parse_arguments() -> argparse.Namespace:
    parser = common_arguments(__doc__)
    parser.add_argument("--examples", type=Path, default=ROOT / "examples", metavar="FOLDER",
                        help="holds a folder for each example (default: examples)")
    parser.add_argument("--count-only", action="store_true", help="compile nothing")
    args = parser.parse_args()
    if not args.examples.is_dir():
        parser.error(f"there is no folder {args.examples}")
    return args


def main() -> int:
    args = parse_arguments()
    tools = Toolchain(args.clang, args.plugin, args.timeout)
    examples = [read_example(folder) for folder in sorted(args.examples.resolve().iterdir())
                if folder.is_dir() and args.match in folder.name]
    if not args.count_only:
        print_machine(args.clang)
        print()
    print_row("Example", "Code", "Annotation", "Cost, ms", "Paper's code", "Paper's annotation",
              "Paper's time, ms")
    print("|---" * 7 + "|")
    timings = {}
    for example in examples:
        if not args.count_only:
            timings[example.name] = time_example(tools, example, args.rounds)
        print_example(example, timings.get(example.name))
    print()
    criteria = Criteria()
    for example in examples:
        check_columns(criteria, example)
    check_annotations(criteria, examples, args.match)
    for name, timing in timings.items():
        check_timing(criteria, name, timing)
    return criteria.conclude()


if __name__ == "__main__":
    sys.exit(main())
