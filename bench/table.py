"""The table of VeriFast's programs, and what each tool needs to verify one."""
import argparse
import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import Command, Run
from toolchain import Compilation, first_error

COLUMNS = ("expect", "path", "options", "clang_flags")
VERIFAST_FLAGS = {
    "allow-assume": "-allow_assume",
    "left-to-right": "-assume_left_to_right_evaluation",
    "no-overflow-check": "-disable_overflow_check",
    "no-provenance": "-assume_no_provenance",
    "no-subobject-provenance": "-assume_no_subobject_provenance",
}
SHARED_FLAGS = ("-fwrapv", "-fno-strict-aliasing")
# VeriFast's C has these headers built in, and converts pointers more freely.
BUILT_IN_HEADERS = ("stdbool.h", "stddef.h", "stdint.h", "limits.h", "assert.h")
LENIENT_FLAGS = ("-std=gnu17", "-w", "-Wno-error=int-conversion",
                 "-Wno-error=incompatible-function-pointer-types")


def expect_no_errors(run: Run) -> str | None:
    if run.status == 0 and re.search(r"^0 errors found", run.output, re.MULTILINE):
        return None
    return f"wrong verdict: {first_error(run)}"


@dataclass(frozen=True)
class Program:
    path: str
    options: Sequence[str]
    clang_flags: Sequence[str]
    group: str

    def compilation(self, checkout: Path) -> Compilation:
        source = checkout / self.path
        headers = [word for header in BUILT_IN_HEADERS for word in ("-include", header)]
        # Ghost libraries that Geist does not ship come from the checkout.
        flags = [*LENIENT_FLAGS, *headers, *self.clang_flags, f"-idirafter{checkout}/bin"]
        return Compilation(Path(source.name), source.parent, flags, self.options)

    def verifast(self, command: Sequence[str], checkout: Path, timeout: float) -> Command:
        source = checkout / self.path
        # Like Geist by default, it neither links nor looks for dead code.
        words = [*command, "-c", "-target", "LP64", "-allow_dead_code"]
        words += [VERIFAST_FLAGS[option] for option in self.options]
        for flag in self.clang_flags:
            if flag in SHARED_FLAGS:
                words.append(flag)
            elif flag.startswith("-I"):
                words += ["-I", flag.removeprefix("-I")]
        return Command([*words, source.name], source.parent, timeout, expect_no_errors)


def read_table(path: str) -> list[Program]:
    """Reads the programs that should verify."""
    try:
        with open(path, errors="replace", newline="") as file:
            reader = csv.DictReader(file, delimiter="\t", restval="")
            missing = [name for name in COLUMNS if name not in (reader.fieldnames or ())]
            rows = list(reader)
    except (OSError, csv.Error) as error:
        raise argparse.ArgumentTypeError(str(error)) from error
    if missing:
        raise argparse.ArgumentTypeError(f"{path} has no column '{missing[0]}'")
    programs = [Program(row["path"], row["options"].split(), row["clang_flags"].split(),
                        row.get("group", ""))
                for row in rows if row["expect"] == "verify"]
    for program in programs:
        if unknown := [option for option in program.options if option not in VERIFAST_FLAGS]:
            raise argparse.ArgumentTypeError(
                f"{program.path}: VeriFast has no flag for the option '{unknown[0]}'")
    return programs
