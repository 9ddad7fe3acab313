#!/usr/bin/env python3
"""Times Geist and VeriFast side by side, and Geist on a broken copy of each program.

Geist's cost is the time of `clang -fsyntax-only` with the plugin minus the time without.
Exits with 1 if a criterion is missed.
"""
import argparse
import csv
import shlex
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import geometric_mean, median

import programs
from breaking import with_false_postcondition
from criteria import Criteria, print_machine
from measure import LEAST_COST_MS, BadRun, Command, Cost, Sample, alternate
from table import Program, read_table
from toolchain import (Compilation, Toolchain, common_arguments, executable,
                       expect_wrong_postcondition, write_program)

MOST_MEAN_RATIO = 0.25
MOST_RATIO = 1
MOST_EXTRA_MEGABYTES = 100
FAILING_FACTOR = 3
WORST_SHOWN = 5
COLUMNS = ("verifast_ms", "clang_ms", "plugin_ms", "cost_ms", "floored", "ratio", "extra_mb",
           "failing_ms", "allowed_ms", "program")


@dataclass(frozen=True)
class Result:
    path: str
    verifast: Sample
    passing: Cost
    failing: Cost | None
    z3_start_ms: float

    @property
    def ratio(self) -> float:
        return self.passing.ms / self.verifast.ms

    @property
    def allowed_ms(self) -> float:
        # The floor for noise would loosen this limit.
        return FAILING_FACTOR * max(self.passing.measured_ms, LEAST_COST_MS) + self.z3_start_ms

    def cells(self) -> list[str]:
        cost = self.passing
        times = [self.verifast.ms, cost.without.ms, cost.with_plugin.ms, cost.ms]
        failing = ([f"{self.failing.ms:.1f}", f"{self.allowed_ms:.1f}"] if self.failing
                   else ["-", "-"])
        return [*(f"{ms:.1f}" for ms in times), "yes" if cost.floored else "no",
                f"{self.ratio:.3f}", f"{cost.megabytes:.1f}", *failing, self.path]


def print_row(cells: Sequence[str]) -> None:
    print(*(cell.rjust(len(name)) for cell, name in zip(cells[:-1], COLUMNS)), cells[-1],
          sep="  ", flush=True)


def measure_z3_start(tools: Toolchain, scratch: Path, rounds: int) -> float:
    """A failure is never reported without Z3, and a trivial proof does not need it."""
    right = write_program(scratch, "right.c", programs.one_line(ensured=0))
    wrong = write_program(scratch, "wrong.c", programs.one_line(ensured=1))
    passing, failing = alternate(
        [tools.geist(right), tools.geist(wrong, expect_wrong_postcondition)], rounds)
    return max(failing.ms - passing.ms, 0)


@dataclass
class Comparison:
    tools: Toolchain
    verifast: Sequence[str]
    checkout: Path
    scratch: Path
    rounds: int
    z3_start_ms: float
    results: list[Result] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    bad_runs: list[str] = field(default_factory=list)

    def add(self, program: Program) -> None:
        job = program.compilation(self.checkout)
        peer = program.verifast(self.verifast, self.checkout, self.tools.timeout)
        geist = self.tools.geist(job)
        if not self.all_verify(program, {"VeriFast": peer, "Geist": geist}):
            return
        try:
            broken = self.break_program(job)
        except BadRun as problem:
            broken = None
            self.bad_runs.append(f"{program.path}, broken: {problem}")
        commands = [peer, self.tools.plain(job), geist, *([broken] if broken else [])]
        try:
            verifast, plain, passing, *failing = alternate(commands, self.rounds)
        except BadRun as problem:
            self.bad_runs.append(f"{program.path}: {problem}")
            return
        result = Result(program.path, verifast, Cost(plain, passing),
                        Cost(plain, failing[0]) if failing else None, self.z3_start_ms)
        self.results.append(result)
        print_row(result.cells())

    def all_verify(self, program: Program, commands: dict[str, Command]) -> bool:
        """These runs also warm the file cache."""
        failed = []
        for tool, command in commands.items():
            run = command.run()
            if problem := command.problem(run):
                print(f"skipped {program.path}: {tool}: {problem}", flush=True)
                failed.append(tool)
            # Leaving out Geist's slowest programs would flatter it.
            if run.timed_out and failed == [tool] == ["Geist"]:
                self.bad_runs.append(f"{program.path}: Geist {problem}")
        if failed:
            self.skipped[failed[0] if len(failed) == 1 else "both"] += 1
        return not failed

    def break_program(self, job: Compilation) -> Command | None:
        """Breaks the last function that returns, if there is one."""
        copy = self.scratch / "broken" / job.source
        copy.parent.mkdir(exist_ok=True)
        moved = replace(job, source=copy, flags=[f"-iquote{job.folder}", *job.flags])
        command = self.tools.geist(moved, expect_wrong_postcondition)
        for text in with_false_postcondition((job.folder / job.source).read_text("latin-1")):
            copy.write_text(text, "latin-1")
            run = command.run()
            if run.status == 0:
                continue
            if problem := command.problem(run):
                raise BadRun(problem)
            return command
        return None


def judge_passing(results: Sequence[Result], criteria: Criteria) -> None:
    passing = [result.passing for result in results]
    criteria.note(f"medians: VeriFast {median(result.verifast.ms for result in results):.1f} ms, "
                  f"Clang {median(cost.without.ms for cost in passing):.1f} ms, "
                  f"with the plugin {median(cost.with_plugin.ms for cost in passing):.1f} ms, "
                  f"cost {median(cost.ms for cost in passing):.1f} ms")
    whole = geometric_mean(each.passing.with_plugin.ms / each.verifast.ms for each in results)
    criteria.note(f"whole process over VeriFast's: geometric mean {whole:.3f}")
    criteria.note(f"{sum(cost.floored for cost in passing)} costs were raised to the floor: "
                  f"{LEAST_COST_MS:g} ms, or the median deviation of Clang's time if that is more")
    mean = geometric_mean(result.ratio for result in results)
    criteria.check(mean <= MOST_MEAN_RATIO,
                   f"cost over VeriFast's: geometric mean {mean:.3f} (at most {MOST_MEAN_RATIO})")
    above = sum(result.ratio > MOST_RATIO for result in results)
    criteria.check(above == 0, f"{above} ratios are above {MOST_RATIO}; the worst:")
    for result in sorted(results, key=lambda result: -result.ratio)[:WORST_SHOWN]:
        criteria.note(f"  {result.ratio:.3f}  {result.path}")
    megabytes, path = max((result.passing.megabytes, result.path) for result in results)
    criteria.check(megabytes <= MOST_EXTRA_MEGABYTES,
                   f"peak memory over Clang's own: {megabytes:.1f} MB in {path} "
                   f"(at most {MOST_EXTRA_MEGABYTES})")


def judge_failing(results: Sequence[Result], criteria: Criteria) -> None:
    shares = sorted(((result.failing.ms / result.allowed_ms, result.path)
                     for result in results if result.failing), reverse=True)
    if unbroken := len(results) - len(shares):
        criteria.note(f"{unbroken} programs have no failing proof to measure")
    if not shares:
        return
    late = sum(share > 1 for share, _ in shares)
    criteria.check(late == 0, f"{late} of {len(shares)} failing proofs cost more than "
                   f"{FAILING_FACTOR} times the passing one plus Z3's start; the worst:")
    for share, path in shares[:WORST_SHOWN]:
        criteria.note(f"  {share:.0%} of the limit  {path}")


def judge(comparison: Comparison) -> int:
    results, skipped = comparison.results, comparison.skipped
    print(f"\n{len(results)} measured, {skipped.total()} skipped: {skipped['VeriFast']} for "
          f"VeriFast, {skipped['Geist']} for Geist, {skipped['both']} for both")
    criteria = Criteria()
    if results:
        judge_passing(results, criteria)
        judge_failing(results, criteria)
    for problem in comparison.bad_runs:
        criteria.check(False, problem)
    return criteria.conclude()


def command_line(text: str) -> list[str]:
    name, *arguments = shlex.split(text)
    return [executable(name), *arguments]


def parse_arguments() -> argparse.Namespace:
    parser = common_arguments(__doc__)
    parser.add_argument("verifast", type=command_line, help="VeriFast's command")
    parser.add_argument("checkout", type=Path, help="VeriFast's sources")
    parser.add_argument("table", type=read_table, help="tab-separated, with the columns expect "
                        "(`verify` selects a row), path (in the checkout), options, clang_flags")
    parser.add_argument("--tsv", type=argparse.FileType("w"), metavar="FILE",
                        help="also write each program's figures here")
    args = parser.parse_args()
    args.table = [program for program in args.table if args.match in program.path]
    for program in args.table:
        if not (args.checkout / program.path).is_file():
            parser.error(f"there is no {program.path} in {args.checkout}")
    return args


def main() -> int:
    args = parse_arguments()
    tools = Toolchain(args.clang, args.plugin, args.timeout)
    print_machine(tools.clang)
    with tempfile.TemporaryDirectory() as scratch:
        try:
            # Every program's limit depends on this figure, so it gets more rounds.
            z3_start_ms = measure_z3_start(tools, Path(scratch), 3 * args.rounds)
        except BadRun as problem:
            sys.exit(f"error: cannot measure Z3's start: {problem}")
        print(f"Z3's start: {z3_start_ms:.1f} ms\nMedians of {args.rounds} rounds\n")
        print_row(COLUMNS)
        comparison = Comparison(tools, args.verifast, args.checkout.resolve(), Path(scratch),
                                args.rounds, z3_start_ms)
        for program in args.table:
            comparison.add(program)
    if args.tsv:
        rows = [COLUMNS, *(result.cells() for result in comparison.results)]
        csv.writer(args.tsv, delimiter="\t", lineterminator="\n").writerows(rows)
        args.tsv.flush()
    return judge(comparison)


if __name__ == "__main__":
    sys.exit(main())
