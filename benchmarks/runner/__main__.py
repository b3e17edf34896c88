"""Runs Tricolour and its peers in turn, and prints each ratio as: median (lowest to highest) over the rounds.

Exits 1 if a program fails or if two programs disagree on a result. A missed target is printed, and is no failure.
"""

import argparse
import sys

from . import explorer, gaps, heap, micro, pauses, trace
from .bench import Bench, Failure

SECTIONS = {
    "gaps": gaps.gaps,
    "commands": gaps.commands,
    "gcbench": heap.gcbench,
    "generations": heap.generations,
    "utilisation": pauses.utilisation,
    "tight": pauses.tight,
    "latency": pauses.latency,
    "disturbed": pauses.disturbed,
    "mutators": heap.mutators,
    "workers": heap.workers,
    "least-heap": heap.least_heap,
    "scaling": heap.scaling,
    "operations": micro.operations,
    "java-garbage": micro.java_garbage,
    "trace": trace.million_lines,
    "verdicts": explorer.verdicts,
    "explorer": explorer.speed,
    "reach": explorer.reach,
}


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog="benchmarks/run",
        description=__doc__,
        epilog="sections:\n" + "\n".join(f"  {name:14}{section.__doc__}" for name, section in SECTIONS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="default: all")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="turns for each program (default: 3)")
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="draws the parameters of gaps (default: 1)")
    parser.add_argument("--cells", type=int, metavar="N", help="how many of its 60 settings gaps runs (default: all)")
    parser.add_argument("--tricolour", metavar="PROGRAM", help="the launcher to measure (default: this checkout's)")
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"no section is called {name}; choose from {', '.join(SECTIONS)}")
    if arguments.rounds < 1 or (arguments.cells is not None and arguments.cells < 1):
        parser.error("--rounds and --cells must be at least 1")
    return arguments


def main():
    arguments = parse_arguments()
    sys.stdout.reconfigure(line_buffering=True)
    try:
        bench = Bench(arguments.rounds, arguments.tricolour, arguments.seed, arguments.cells)
        print(bench.describe())
    except Failure as failure:
        sys.exit(f"benchmarks/run: {failure}")
    failed = False
    for name in arguments.sections or SECTIONS:
        print(f"\n{name}: {SECTIONS[name].__doc__}")
        try:
            SECTIONS[name](bench)
        except Failure as failure:
            print(f"  FAILED: {failure}")
            failed = True
    return int(failed)


try:
    sys.exit(main())
except KeyboardInterrupt:
    sys.exit(130)
