#!/usr/bin/env python3
"""Measures Geist on generated programs: without annotations, with many branches, and growing.

Geist's cost is the time or peak memory of Clang with the plugin minus that without.
Exits with 1 if a criterion is missed.
"""
import argparse
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import programs
from criteria import Criteria, print_machine
from measure import BadRun, Cost, alternate, checked_run
from toolchain import (Toolchain, common_arguments, expect_verified, expect_wrong_postcondition,
                       positive, write_program)

MOST_OVERHEAD = 0.03
MOST_IFS_MS = 1000
GROWTH = 10
MOST_COST_GROWTH = 12
LEAST_MEGABYTES = 1


@dataclass
class Experiments:
    """Each one raises BadRun at the first run that times out or gives the wrong verdict."""
    tools: Toolchain
    folder: Path
    rounds: int
    criteria: Criteria

    def overhead(self, name: str, text: str) -> None:
        checked = write_program(self.folder, f"{name}.c", text)
        compiled = replace(checked, mode=["-c", "-o", f"{name}.o"])
        for job in (compiled, checked):
            # A few percent are hard to tell from noise, and these runs are short.
            cost = Cost(*alternate([self.tools.plain(job), self.tools.loaded(job)],
                                   5 * self.rounds))
            share = cost.measured_ms / cost.without.ms
            figures = (f"{name}, {job.mode[0]}: {cost.without.ms:.1f} ms, with the plugin "
                       f"{cost.measured_ms:+.1f} ms, {share:+.1%}")
            if job is compiled:
                self.criteria.check(share <= MOST_OVERHEAD,
                                    f"{figures} (at most {MOST_OVERHEAD:.0%})")
            else:
                self.criteria.note(figures)

    def counter(self, name: str, count: int, bound: int) -> None:
        job = write_program(self.folder, f"{name}.c", programs.counting_ifs(count, bound))
        right = bound >= count
        command = self.tools.geist(job, expect_verified if right else expect_wrong_postcondition)
        [sample] = alternate([command], self.rounds)
        figures = f"{name}: {count} ifs, {'verified' if right else 'refuted'} in {sample.ms:.0f} ms"
        if right:
            self.criteria.check(sample.ms < MOST_IFS_MS, f"{figures} (under {MOST_IFS_MS})")
        else:
            self.criteria.check(True, figures)

    def growth(self, name: str, generate: Callable[[int], str], size: int) -> None:
        sizes = (size, GROWTH * size)
        jobs = [write_program(self.folder, f"{name}-{each}.c", generate(each)) for each in sizes]
        commands = [command for job in jobs
                    for command in (self.tools.plain(job), self.tools.geist(job))]
        samples = alternate(commands, self.rounds)
        small, large = Cost(*samples[:2]), Cost(*samples[2:])
        label = f"{name}, {sizes[0]} to {sizes[1]}"
        # Raising the smaller cost to the floor would hide growth.
        if small.floored:
            self.criteria.check(False, f"{label}, time: the smaller cost is lost in noise")
        else:
            self.compare(f"{label}, time", small.ms, large.ms, "ms")
        self.compare(f"{label}, memory", max(small.megabytes, LEAST_MEGABYTES), large.megabytes,
                     "MB")

    def compare(self, label: str, small: float, large: float, unit: str) -> None:
        self.criteria.check(large <= MOST_COST_GROWTH * small,
                            f"{label}: {small:.1f} to {large:.1f} {unit}, "
                            f"{large / small:.1f} times (at most {MOST_COST_GROWTH})")

    def jobs(self, name: str, count: int) -> None:
        right = write_program(self.folder, f"{name}.c", programs.functions(count))
        wrong = write_program(self.folder, f"{name}-wrong.c",
                              programs.functions(count, wrong_every=max(2, count // 20)))
        settings = (["jobs=1"], ["jobs=2"])
        commands = [self.tools.geist(replace(right, options=each)) for each in settings]
        plain, *samples = alternate([self.tools.plain(right), *commands], self.rounds)
        one, two = (Cost(plain, sample) for sample in samples)
        self.criteria.note(f"{name}, {count} functions: jobs=1 costs {one.ms:.1f} ms and "
                           f"{one.megabytes:.1f} MB, jobs=2 {two.ms:.1f} ms and "
                           f"{two.megabytes:.1f} MB: {one.ms / two.ms:.2f} times as fast")
        failing = [self.tools.geist(replace(wrong, options=each), expect_wrong_postcondition)
                   for each in settings]
        same = len({checked_run(command).output for command in failing}) == 1
        self.criteria.check(same, f"{name}: the diagnostics of jobs=1 and jobs=2 "
                            f"{'are identical' if same else 'differ'}")


def plan(experiments: Experiments, args: argparse.Namespace) -> dict[str, Callable[[str], None]]:
    overhead, counter, growth = experiments.overhead, experiments.counter, experiments.growth
    return {
        "unannotated-tiny": partial(overhead, text=programs.TINY_UNANNOTATED),
        "unannotated-realistic": partial(overhead, text=programs.unannotated(args.lines)),
        "counter-right": partial(counter, count=args.ifs, bound=args.ifs),
        "counter-too-low": partial(counter, count=args.ifs, bound=args.ifs - 1),
        "functions": partial(growth, generate=programs.functions, size=args.functions),
        **{f"statements-{shape}": partial(growth, generate=generate, size=args.statements)
           for shape, generate in programs.SHAPES.items()},
        "jobs": partial(experiments.jobs, count=GROWTH * args.functions),
    }


def parse_arguments() -> argparse.Namespace:
    parser = common_arguments(__doc__)
    for flag, default, meaning in [("--lines", 3000, "in the realistic file without annotations"),
                                   ("--ifs", 40, "in a row, adding to a counter"),
                                   ("--functions", 100, "in the smaller file"),
                                   ("--statements", 1000, "in the smaller function")]:
        parser.add_argument(flag, type=positive, default=default,
                            help=f"{meaning} (default: {default})")
    parser.add_argument("--keep", type=Path, metavar="FOLDER",
                        help="write the programs here and keep them, to profile one")
    args = parser.parse_args()
    if args.keep:
        try:
            args.keep.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            parser.error(str(error))
    return args


def main() -> int:
    args = parse_arguments()
    tools = Toolchain(args.clang, args.plugin, args.timeout)
    print_machine(tools.clang)
    print(f"Medians of {args.rounds} rounds\n")
    criteria = Criteria()
    with tempfile.TemporaryDirectory() as scratch:
        experiments = Experiments(tools, args.keep or Path(scratch), args.rounds, criteria)
        for name, experiment in plan(experiments, args).items():
            try:
                if args.match in name:
                    experiment(name)
            except BadRun as problem:
                criteria.check(False, f"{name}: {problem}")
    return criteria.conclude()


if __name__ == "__main__":
    sys.exit(main())
