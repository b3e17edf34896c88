"""Finds the places where nobody has tuned."""

import os
import random
from itertools import product
from statistics import median

from . import report
from .bench import execute, jdk_tool
from .heap import parameters
from .pauses import WINDOW_MICROS

# Not dijkstra-classic, whose cells are all of one size.
SUBJECTS = ("dijkstra", "yuasa", "steele", "hybrid", "sticky", "baker", "coloured")
PEERS = ("cheney", "generational")
SIZES = {"small": 1, "large": 4}
# A short run needs more of them, or it would time the JIT.
WARMUPS = {"small": 8, "large": 2}
MULTIPLES = (1.5, 2, 4)
MUTATORS = (1, 2)
LISTED = 12
NONE_FITS = 3

# At scale 1 a few MB are live for each mutator.
WORKLOADS = {
    "gcbench": lambda scale, draw: {"depth": 15 + scale.bit_length(), "array": draw(20_000, 200_000)},
    "splay": lambda scale, draw: {
        "depth": (depth := draw(3, 6)),
        "nodes": scale * draw(48_000, 80_000) >> depth,
        "operations": scale * 500_000 >> depth,
    },
    "ring-buffer": lambda scale, draw: {
        "size": (size := 8 * draw(8, 512)),
        "window": scale * draw(3 << 20, 5 << 20) // size,
        "messages": scale * (240 << 20) // size,
    },
    "cache": lambda scale, draw: {
        "size": 8 * draw(4, 32),
        "keys": scale * draw(10_000, 20_000),
        "held": scale * draw(200, 2000),
        "lookups": scale * 60_000,
    },
    "churn": lambda scale, draw: {
        "width": scale * draw(8000, 12_000),
        "largest": f"{draw(1, 16)}k",
        "operations": scale * 200_000,
    },
}


def cells(bench):
    """All of them, or a sample that has each workload equally often."""
    chance = random.Random(bench.seed)
    settings = list(product(SIZES, MULTIPLES, MUTATORS))
    orders = {workload: chance.sample(settings, len(settings)) for workload in WORKLOADS}
    drawn = [
        (workload, size, parameters(WORKLOADS[workload](SIZES[size], chance.randint)), multiple, mutators)
        for turn in range(len(settings))
        for workload in WORKLOADS
        for size, multiple, mutators in [orders[workload][turn]]
    ]
    return drawn[: bench.cells]


def measure(bench, workload, options, warmup):
    """The median time and the least utilisation of each collector that fits."""
    timing = ["--warmup", warmup, "--repeat", bench.rounds, "--no-latency", "--jitter", 0]
    command = ["compare", workload, *options, "--collectors", ",".join(SUBJECTS + PEERS), *timing]
    return {
        run["collector"]: (
            median(run["seconds"]),
            # A run that is shorter than the window has only smaller ones.
            100 * [point["minimum"] for point in run["utilisation"] if point["windowMicros"] <= WINDOW_MICROS][-1],
        )
        for run in bench.tricolour(*command, exits=(0, NONE_FITS)).json["runs"]
        if run["verdict"] == "ok"
    }


def gaps(bench):
    """each concurrent collector on each workload, size, heap and number of mutators: the worst gaps to the best other"""
    in_time, in_utilisation = [], []
    for number, (workload, size, drawn, multiple, mutators) in enumerate(cells(bench), 1):
        options = [*drawn, "--heap", f"{multiple}x", "--mutators", mutators]
        print(f"  {number}. {workload} {' '.join(map(str, options))}")
        runs = measure(bench, workload, options, WARMUPS[size])
        print("     " + ", ".join(describe(name, runs.get(name)) for name in SUBJECTS + PEERS))
        for name in (name for name in SUBJECTS if name in runs and len(runs) > 1):
            seconds, percent = runs[name]
            fastest = min(runs.keys() - {name}, key=lambda other: runs[other][0])
            smoothest = max(runs.keys() - {name}, key=lambda other: runs[other][1])
            cell = f"{name} in {number}, {size} {workload}"
            in_time.append((seconds / runs[fastest][0], cell, f"times {fastest}"))
            in_utilisation.append((runs[smoothest][1] - percent, cell, f"points below {smoothest}"))
    for title, found in (("time", in_time), (f"least utilisation in {WINDOW_MICROS // 1000} ms", in_utilisation)):
        print(f"  the worst gaps in {title}")
        for gap, cell, unit in sorted(found, reverse=True)[:LISTED]:
            report.line(f"  {cell}", f"{gap:.1f} {unit}")


def describe(name, run):
    return f"{name} {1000 * run[0]:.0f} ms {run[1]:.0f}%" if run else f"{name} does not fit"


COMMANDS = (
    ("--version",),
    ("check", "newborn", "--collector", "dijkstra"),
    ("check", "basics", "--collector", "dijkstra"),
    ("hunt", "--collector", "dijkstra", "--rounds", 2000),
    ("orderings", "hand-over", "--collector", "dijkstra"),
)


def commands(bench):
    """whole processes under java -jar: start-up, check, hunt and orderings, beside the jar in RELEASED_JAR if that is set"""
    jars = {"now": bench.launcher.parent / "cli" / "target" / "tricolour.jar"}
    if released := os.environ.get("RELEASED_JAR"):
        jars["released"] = os.path.abspath(released)
    for command in COMMANDS:
        seconds = bench.interleave(
            {name: lambda jar=jar: execute(jdk_tool("java"), "-jar", jar, *command).seconds for name, jar in jars.items()}
        )
        report.figure(" ".join(map(str, command[:2])), seconds["now"], "s")
        if released:
            report.ratio("  now / released", seconds["now"], seconds["released"])
