"""usage: tidy.py BUILD_FOLDER FILES

Runs clang-tidy on the sources among FILES, in parallel. A source is skipped if it passed before
with the same tool, settings and command, and the same text in every file that it includes.
"""
import functools
import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = "clang-tidy-22"
# The build does not compile the examples.
EXAMPLE_COMMAND = ["clang-19", f"-I{ROOT}/runtime/include"]


@dataclass
class Job:
    source: Path
    folder: Path
    command: list[str]  # without its input and output


def output_of(command: list[str], folder: Path = ROOT) -> str:
    return subprocess.run(command, cwd=folder, text=True, capture_output=True, check=True).stdout


def read_jobs(build: Path) -> dict[Path, Job]:
    jobs = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        source = Path(entry["file"]).resolve()
        jobs[source] = Job(source, Path(entry["directory"]), words[:words.index("-o")])
    return jobs


@functools.cache
def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def fingerprint(job: Job) -> str | None:
    """Covers all that the verdict depends on. None if the headers cannot be found."""
    try:
        rule = output_of([*job.command, "-M", str(job.source)], job.folder)
        facts = [digest(job.folder / name) + name
                 for name in shlex.split(rule.replace("\\\n", " "))[1:]]
    except (subprocess.CalledProcessError, OSError, ValueError):
        return None
    facts += job.command
    facts += [output_of([TIDY, "--version"]),
              output_of([TIDY, "--dump-config", str(job.source), "--"])]
    return hashlib.sha256("\0".join(facts).encode()).hexdigest()


def check(job: Job, passed: Path) -> bool:
    key = fingerprint(job)
    if key and (passed / key).exists():
        return True
    result = subprocess.run([TIDY, "--quiet", str(job.source), "--", *job.command[1:]],
                            cwd=job.folder, text=True, errors="replace", capture_output=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, end="", flush=True)
    elif key:
        (passed / key).touch()
    return result.returncode == 0


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    build = Path(sys.argv[1])
    passed = build / "tidy-passed"
    passed.mkdir(exist_ok=True)
    known = read_jobs(build)
    sources = [Path(name).resolve() for name in sys.argv[2:] if not name.endswith(".h")]
    jobs = [known.get(source, Job(source, ROOT, EXAMPLE_COMMAND)) for source in sources]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        verdicts = list(pool.map(lambda job: check(job, passed), jobs))
    print(f"clang-tidy: {sum(verdicts)} of {len(verdicts)} sources are clean")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
