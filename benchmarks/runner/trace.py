"""The speed of reading a trace."""

import sys
from functools import partial

from . import report
from .bench import PEERS, WORK, Failure, execute

LINES = 1_000_000


def million_lines(bench):
    """a trace of one million lines, whole process, beside a plain Python script"""
    trace = WORK / "million.trace"
    trace.write_text(execute(sys.executable, PEERS / "make_trace.py", LINES).output)
    runs = bench.interleave({
        "Python": partial(execute, sys.executable, PEERS / "trace_graph.py", trace),
        "Tricolour": partial(bench.tricolour, "run", trace),
    })
    live = {name: {(run.json["liveObjects"], run.json["liveBytes"]) for run in runs[name]} for name in runs}
    if live["Tricolour"] != live["Python"]:
        raise Failure(f"the live objects and bytes differ: {live}")
    seconds = {name: [run.seconds for run in runs[name]] for name in runs}
    for name in runs:
        report.figure(name, seconds[name], "s")
    report.ratio("Tricolour / Python", seconds["Tricolour"], seconds["Python"], must=1, aim=1 / 3)
