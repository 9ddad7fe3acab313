"""Checks the C listings of Markdown pages.

A listing is a `c` block whose first line is `// NAME.c`. Later listings of its page may include it.
It must verify, unless the next block is a `text` block: then it must fail with exactly that output.
The only other blocks allowed are `sh`, so that no C can hide from this check.
"""
import argparse
import difflib
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(r"[ >]*(```+|~~~+)(.*)")
FILE_NAME = re.compile(r"// ([\w-]+\.c)\n")
ALL_VERIFIED = re.compile(r"remark: geist: [1-9]\d* verified, 0 failed, 0 without contract\n")


class Problem(Exception):
    def __init__(self, line, message):
        super().__init__(f"{line}: {message}")


@dataclass
class Block:
    language: str
    line: int
    text: str = ""


def blocks_of(lines):
    block = None
    for number, line in enumerate(lines, 1):
        fence = FENCE.match(line)
        if fence and block:
            yield block
            block = None
        elif fence:
            block = Block(fence[2].strip(), number)
        elif block:
            block.text += line
    if block:
        raise Problem(block.line, "this block is never closed")


def listings_of(lines):
    """Pairs each listing with the block that shows its failure, or with None."""
    listings = []
    previous = None
    for block in blocks_of(lines):
        if block.language == "c":
            listings.append((block, None))
        elif block.language == "text" and previous == "c":
            listings[-1] = (listings[-1][0], block)
        elif block.language != "sh":
            raise Problem(block.line, f"a block marked '{block.language}' here is not tested")
        previous = block.language
    if not listings:
        raise Problem(1, "no listings")
    return listings


def compile_listing(listing, compiler, folder, flag):
    name = FILE_NAME.match(listing.text)
    if not name:
        raise Problem(listing.line, "a listing must start with '// NAME.c'")
    Path(folder, name[1]).write_text(listing.text)
    return subprocess.run([*compiler, "-fsyntax-only", flag, name[1]], cwd=folder, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def check_right(listing, compiler, folder):
    run = compile_listing(listing, compiler, folder, "-fplugin-arg-geist-summary")
    if run.returncode != 0 or not ALL_VERIFIED.fullmatch(run.stdout):
        raise Problem(listing.line, f"this listing does not verify:\n{run.stdout}")


def failure_of(listing, compiler, folder):
    run = compile_listing(listing, compiler, folder, "-Werror")
    if run.returncode != 1 or "[geist-" not in run.stdout:
        raise Problem(listing.line, f"Geist does not reject this listing:\n{run.stdout}")
    return re.sub(r"\d+ errors? generated\.\n", "", run.stdout)


def check_page(page, compiler, update):
    lines = page.read_text().splitlines(keepends=True)
    listings = listings_of(lines)
    problems, stale = [], []
    with tempfile.TemporaryDirectory() as folder:
        for listing, shown in listings:
            try:
                if not shown:
                    check_right(listing, compiler, folder)
                elif (actual := failure_of(listing, compiler, folder)) != shown.text:
                    stale.append((shown, actual))
            except Problem as problem:
                problems.append(problem)
    for shown, actual in reversed(stale):
        if update:
            lines[shown.line:shown.line + shown.text.count("\n")] = [actual]
            page.write_text("".join(lines))
        else:
            diff = difflib.ndiff(shown.text.splitlines(True), actual.splitlines(True))
            problems.append(Problem(shown.line, "Geist says something else:\n" + "".join(diff)))
    print(f"{page.name}: {len(listings)} listings, {len(problems)} problems")
    return problems


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the diagnostics shown")
    parser.add_argument("page", type=Path)
    parser.add_argument("compiler", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    try:
        problems = check_page(arguments.page, arguments.compiler, arguments.update)
    except Problem as problem:
        problems = [problem]
    for problem in problems:
        print(f"{arguments.page}:{problem}")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
