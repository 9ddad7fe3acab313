"""Prints which criteria are met, and on what machine."""
import os
import platform
import re
import subprocess
from pathlib import Path


class Criteria:
    def __init__(self) -> None:
        self.met = 0
        self.missed = 0

    def check(self, met: bool, text: str) -> None:
        self.met += met
        self.missed += not met
        print(f"{'met' if met else 'MISSED':8}{text}", flush=True)

    def note(self, text: str) -> None:
        print(f"{'':8}{text}", flush=True)

    def conclude(self) -> int:
        """Returns the exit status."""
        if self.met + self.missed == 0:
            self.check(False, "nothing was measured")
        print(f"\n{self.met} met, {self.missed} missed")
        return 1 if self.missed else 0


def print_machine(clang: str) -> None:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    version = subprocess.run([clang, "--version"], capture_output=True, text=True).stdout
    print(f"Hardware: {model[1] if model else platform.machine()},",
          f"{len(os.sched_getaffinity(0))} cores, {memory:.0f} GB, load {os.getloadavg()[0]:.2f}")
    print("Compiler:", version.partition("\n")[0])
