"""Runs commands, and measures their wall-clock time and peak memory."""
import contextlib
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

LEAST_COST_MS = 1.0


@dataclass(frozen=True)
class Run:
    status: int
    output: str
    ms: float
    megabytes: float
    timed_out: bool


@dataclass(frozen=True)
class Command:
    words: Sequence[str]  # the last is the source file
    folder: Path
    timeout: float
    judge: Callable[[Run], str | None]  # says what is wrong with a run that ended by itself

    def run(self) -> Run:
        with tempfile.TemporaryFile("w+", errors="replace") as output:
            start = time.perf_counter()
            child = subprocess.Popen(self.words, cwd=self.folder, stdin=subprocess.DEVNULL,
                                     stdout=output, stderr=output, start_new_session=True)
            alarm = threading.Timer(self.timeout, kill_group, [child.pid])
            try:
                alarm.start()
                _, status, usage = os.wait4(child.pid, 0)
                seconds = time.perf_counter() - start
            except KeyboardInterrupt:
                kill_group(child.pid)
                raise
            finally:
                alarm.cancel()
            child.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            return Run(child.returncode, output.read(), seconds * 1000,
                       usage.ru_maxrss * 1024 / 1e6, seconds >= self.timeout)

    def problem(self, run: Run) -> str | None:
        if run.timed_out:
            return f"timed out after {self.timeout:g} s"
        if run.status < 0 or "Stack dump" in run.output:
            return "crashed"
        return self.judge(run)


def kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


@dataclass(frozen=True)
class Sample:
    """The runs of one command, one for each round."""
    runs: Sequence[Run]

    @property
    def ms(self) -> float:
        return median(run.ms for run in self.runs)

    @property
    def megabytes(self) -> float:
        return median(run.megabytes for run in self.runs)


class BadRun(Exception):
    """A run timed out, crashed or gave the wrong verdict, so its time means nothing."""


def checked_run(command: Command) -> Run:
    run = command.run()
    if problem := command.problem(run):
        raise BadRun(f"{problem} ({Path(command.words[0]).name} on {Path(command.words[-1]).name})")
    return run


def alternate(commands: Sequence[Command], rounds: int) -> list[Sample]:
    """Runs the commands in turn, so that a change in the machine's load hits them all alike."""
    table = [[checked_run(command) for command in commands] for _ in range(rounds)]
    return [Sample(runs) for runs in zip(*table)]


@dataclass(frozen=True)
class Cost:
    """What the plugin adds to a run of Clang."""
    without: Sample
    with_plugin: Sample

    @property
    def measured_ms(self) -> float:
        return self.with_plugin.ms - self.without.ms

    @property
    def floor_ms(self) -> float:
        """A difference below the median deviation of Clang's own time is noise."""
        centre = self.without.ms
        return max(LEAST_COST_MS, median(abs(run.ms - centre) for run in self.without.runs))

    @property
    def floored(self) -> bool:
        return self.measured_ms < self.floor_ms

    @property
    def ms(self) -> float:
        return max(self.measured_ms, self.floor_ms)

    @property
    def megabytes(self) -> float:
        return self.with_plugin.megabytes - self.without.megabytes
