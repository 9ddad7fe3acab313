"""Clang's command lines with and without the plugin, and the verdicts expected of them."""
import argparse
import re
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from measure import Command, Run

ROOT = Path(__file__).resolve().parent.parent


def first_error(run: Run) -> str:
    errors: list[str] = re.findall(r"^.*error.*$", run.output, re.MULTILINE | re.IGNORECASE)
    return errors[0][-160:] if errors else f"exit status {run.status}"


def expect_success(run: Run) -> str | None:
    return None if run.status == 0 else f"wrong verdict: {first_error(run)}"


def expect_verified(run: Run) -> str | None:
    if run.status == 0 and not re.search(r"geist: \d+ verified, 0 failed", run.output):
        return "wrong verdict: no summary from the plugin"
    return expect_success(run)


def expect_wrong_postcondition(run: Run) -> str | None:
    if run.status == 0:
        return "wrong verdict: accepted"
    gave_up = re.search(r"\[geist-(limit|internal|unsupported)\]", run.output)
    if gave_up or "[geist-postcondition]" not in run.output:
        return f"wrong verdict: {gave_up[0] if gave_up else first_error(run)}"
    return None


@dataclass(frozen=True)
class Compilation:
    source: Path
    folder: Path
    flags: Sequence[str] = ()
    options: Sequence[str] = ()  # the plugin's
    mode: Sequence[str] = ("-fsyntax-only",)


@dataclass(frozen=True)
class Toolchain:
    clang: str
    plugin: Path
    timeout: float

    def plain(self, job: Compilation) -> Command:
        words = [self.clang, *job.mode, *job.flags, f"-I{ROOT}/runtime/include", str(job.source)]
        return Command(words, job.folder, self.timeout, expect_success)

    def loaded(self, job: Compilation) -> Command:
        options = [f"-fplugin-arg-geist-{option}" for option in job.options]
        return self.plain(replace(job, flags=[*job.flags, f"-fplugin={self.plugin}", *options]))

    def geist(self, job: Compilation,
              judge: Callable[[Run], str | None] = expect_verified) -> Command:
        gated = replace(job, flags=[*job.flags, "-ferror-limit=0"],
                        options=["gate", "summary", *job.options])
        return replace(self.loaded(gated), judge=judge)


def write_program(folder: Path, name: str, text: str) -> Compilation:
    (folder / name).write_text(text)
    return Compilation(Path(name), folder)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"'{text}' is not a positive whole number")
    return int(text)


def executable(name: str) -> str:
    found = shutil.which(name)
    if not found:
        raise argparse.ArgumentTypeError(f"cannot run '{name}'")
    return str(Path(found).absolute())


def plugin_in(build: str) -> Path:
    plugin = Path(build).resolve() / "lib/geist.so"
    if not plugin.is_file():
        raise argparse.ArgumentTypeError(f"there is no {plugin}: run scripts/build")
    return plugin


def common_arguments(description: str | None, times: bool = True) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", dest="plugin", type=plugin_in, default=str(ROOT / "build"),
                        metavar="FOLDER", help="Geist's build folder (default: build)")
    parser.add_argument("--clang", type=executable, default="clang-19",
                        help="the Clang that the plugin was built for (default: %(default)s)")
    if times:
        parser.add_argument("--rounds", type=positive, default=5,
                            help="runs of each command (default: %(default)s)")
    parser.add_argument("--timeout", type=positive, default=60, metavar="SECONDS",
                        help="for one run (default: %(default)s)")
    parser.add_argument("--match", default="", metavar="TEXT",
                        help="measure only what has this text in its name")
    return parser
