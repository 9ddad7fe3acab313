"""Compares Geist's verdicts on random programs with what they do under the sanitizers."""
import argparse
import random
import re
import shlex
import subprocess
import sys
from collections import Counter
from pathlib import Path

sys.dont_write_bytecode = True
from generate import PRELUDE, Generator, literal  # noqa: E402

UNDEFINED = {"overflow", "shift", "division-by-zero", "permission", "pointer", "precondition",
             "assert"}
FEWEST_FEATURES = 22

DRIVER = """
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
#define RUN(call) \\
  if (fork() == 0) { printf("%lld\\n", call); fflush(stdout); _exit(0); } \\
  wait(&status); \\
  if (status != 0) { puts("trapped"); fflush(stdout); }
const char *__asan_default_options(void) { return "symbolize=0:detect_leaks=0"; }
int main(void) {
  int status;
"""


def run_natively(programs, compiler, folder):
    """What each program returns, or None if it traps."""
    source = folder / "native.c"
    source.write_text(
        PRELUDE + "".join(program.source(f"f{i}", "true") for i, program in enumerate(programs))
        + DRIVER + "".join(f"  RUN(f{i}({literal(program.argument)}))\n"
                           for i, program in enumerate(programs)) + "}\n")
    subprocess.run([*compiler, "-w", "-fsanitize=address,undefined", "-fsanitize-trap=undefined",
                    source, "-o", folder / "native"], check=True)
    lines = subprocess.run([folder / "native"], check=True, capture_output=True,
                           text=True).stdout.split()
    assert len(lines) == len(programs), lines
    return [None if line == "trapped" else int(line) for line in lines]


def verify(functions, geist, folder):
    """For each function's text, its failures as pairs of an id and a message."""
    source = folder / "verified.c"
    source.write_text(PRELUDE + "".join(functions))
    owners = [None] * (PRELUDE.count("\n") + 1)
    for index, text in enumerate(functions):
        owners += [index] * text.count("\n")
    output = subprocess.run([*geist, "-fsyntax-only", "-w", "-ferror-limit=0",
                             "-fno-caret-diagnostics", "-fplugin-arg-geist-gate",
                             "-fplugin-arg-geist-summary", source],
                            capture_output=True, text=True).stderr
    failures = [[] for _ in functions]
    for line in output.splitlines():
        if "error:" in line:
            match = re.search(r"verified\.c:(\d+):.*\[geist-([a-z-]+)\]$", line)
            assert match, line
            failures[owners[int(match[1])]].append((match[2], line))
    failed = sum(map(bool, failures))
    assert f"{len(functions) - failed} verified, {failed} failed" in output, output[-2000:]
    return failures


def agrees(sort, program, failures):
    ids = {kind for kind, _ in failures}
    if not program.is_marked and failures and all("meant to wrap" in line for _, line in failures):
        return True
    if sort == "trapped":
        return bool(ids) and ids <= UNDEFINED
    return ids == ({"postcondition"} if sort == "refuted" else set())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the generated files")
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--cc", type=shlex.split, required=True, help="Clang")
    parser.add_argument("--geist", type=shlex.split, required=True, help="Clang with the plugin")
    options = parser.parse_args()

    numbers = random.Random(options.seed)
    programs = [Generator(numbers).program() for _ in range(options.count)]
    claims = []
    for program, value in zip(programs, run_natively(programs, options.cc, options.folder)):
        if value is None:
            claims.append(("trapped", program, "true"))
        else:
            claims.append(("proved", program, f"result == {value}"))
            claims.append(("refuted", program, f"result == {value ^ 1 << numbers.randrange(8)}"))
    functions = [program.source(f"{sort}{index}", postcondition)
                 for index, (sort, program, postcondition) in enumerate(claims)]

    counts = Counter()
    features = set()
    for (sort, program, _), text, failures in zip(claims, functions,
                                                  verify(functions, options.geist, options.folder)):
        if not agrees(sort, program, failures):
            counts["wrong"] += 1
            print(f"Should be {sort}:\n{text}", *(line for _, line in failures), sep="\n")
        elif any("meant to wrap" in line for _, line in failures):
            counts["wrapped"] += 1
        else:
            counts[sort] += 1
            features |= program.features
    print(f"seed {options.seed}: {dict(counts)}, {len(features)} features")
    enough = (min(counts["proved"], counts["refuted"]) >= options.count // 3
              and counts["trapped"] >= options.count // 8 and len(features) >= FEWEST_FEATURES)
    if not enough:
        print("Too few programs of some sort.")
    return 0 if enough and not counts["wrong"] else 1


if __name__ == "__main__":
    sys.exit(main())
