"""Starts the programs under measurement, one at a time."""

import json
import os
import platform
import re
import shlex
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parent.parent
PEERS = BENCHMARKS / "peers"
WORK = BENCHMARKS / "target" / "peers"


class Failure(Exception):
    """A program failed, or gave a result that makes its time meaningless."""


class TimedOut(Failure):
    pass


@dataclass
class Finished:
    output: str
    seconds: float
    peak_bytes: int
    exit_code: int

    @property
    def json(self):
        try:
            return json.loads(self.output)
        except ValueError:
            raise Failure(f"expected JSON, and got: {self.output[:200]}") from None


def execute(*command, exits=(0,), timeout=1800):
    """Runs a command in the work folder, and measures the whole process. Standard error is folded into a failure."""
    command = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        try:
            process = subprocess.Popen(command, cwd=WORK, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        except OSError as error:
            raise Failure(f"cannot run {command[0]}: {error.strerror}") from None
        alarm = threading.Timer(timeout, process.kill)
        alarm.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)  # Unlike Popen.wait, this gives the peak memory.
        finally:
            alarm.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if seconds >= timeout:
            raise TimedOut(f"{shlex.join(command)} took over {timeout} s")
        if process.returncode not in exits:
            said = (err.read() or out.read())[-2000:].strip()
            raise Failure(f"{shlex.join(command)} exited with {process.returncode}: {said}")
        return Finished(out.read(), seconds, usage.ru_maxrss * 1024, process.returncode)


def install(*packages):
    execute(BENCHMARKS.parent / ".ci" / "apt-install", *packages)


def jdk_tool(name):
    """The same JDK as the launcher's."""
    home = os.environ.get("JAVA_HOME")
    return Path(home, "bin", name) if home else name


class Bench:
    def __init__(self, rounds, launcher, seed, cells):
        self.rounds = rounds
        self.seed = seed
        self.cells = cells
        self.launcher = Path(launcher).absolute() if launcher else BENCHMARKS.parent / "tricolour"
        WORK.mkdir(parents=True, exist_ok=True)
        self.tricolour("list", "collectors")  # The launcher builds on first use, which no timing may include.

    def describe(self):
        model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        java = execute(jdk_tool("java"), "--version").output.splitlines()[0]
        return (
            f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores; {java}; "
            f"Python {platform.python_version()}\nEach figure is the median (lowest to highest); rounds: {self.rounds}"
        )

    def tricolour(self, *arguments, **options):
        return execute(self.launcher, *arguments, "--json", **options)

    def interleave(self, programs):
        """Gives each named function a turn in each round, so that a slow spell of the machine falls on all alike."""
        results = {name: [] for name in programs}
        for round_number in range(self.rounds):
            for name in reversed(programs) if round_number % 2 else programs:
                results[name].append(programs[name]())
        return results
