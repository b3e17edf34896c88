"""What a program feels: its worst window, and its tail latency."""

import os
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

from . import report
from .bench import PEERS, WORK, Failure, execute, jdk_tool
from .heap import CLASSES, CONCURRENT, WARMUP, compile_peers

WINDOW, RATE, MEGABYTES = 100_000, 500_000, 600
RING_BUFFER = ("ring-buffer", "-p", f"window={WINDOW}", "--heap", f"{MEGABYTES}m")
LOADS = (("splay", "--heap", "96m"), RING_BUFFER, ("gcbench", "--heap", "64m"))
JAVA_PEER = "io.tricolour.benchmarks.peers.RingBuffer"
PEER_JDK = 25
WINDOW_MICROS = 10_000
WITH_TAILS = (*CONCURRENT, "coloured")
# A peer's run above this was disturbed, and must not widen the range that counts as level with the peers.
SLOWEST_UNDISTURBED_TAIL_MICROS = 800


def run(bench, load, collector, *options, warmup=WARMUP):
    result = bench.tricolour("run", *load, "--collector", collector, "--warmup", warmup, "--jitter", 0, *options).json
    least = {point["windowMicros"]: point["minimum"] for point in result["utilisation"]}
    pauses = {"longest": result["pauses"]["maxMicros"], "percent": 100 * least[WINDOW_MICROS]}
    pauses["seconds"] = result["seconds"][0]
    return {**pauses, **result["latency"], "coreWait": result["byMutator"][0].get("coreWaitMicros")}


def column(runs, key):
    return [result[key] for result in runs]


def utilisation(bench):
    """the least share of any 10 ms that the mutator has, at full speed"""
    for load in LOADS:
        collectors = (*CONCURRENT, "cheney")
        runs = bench.interleave({name: partial(run, bench, load, name, warmup="auto") for name in collectors})
        for name in collectors:
            bounds = {} if name == "cheney" else {"aim": 70} if load[0] == "gcbench" else {"must": 70, "aim": 90}
            report.target(f"{load[0]}, {name}, %", column(runs[name], "percent"), at_least=True, **bounds)
            report.figure("  longest pause", column(runs[name], "longest"), "µs", digits=0)
            if load[0] == "gcbench" and name != "cheney":
                above = [ours["percent"] - peer["percent"] for ours, peer in zip(runs[name], runs["cheney"])]
                report.target("  points above cheney", above, must=0, at_least=True)


def tight(bench):
    """the least utilisation in 10 ms and the time: a weak cache in a small heap, and more threads than cores"""
    loads = {
        ("cache", "--heap", "32m"): ({"must": 60, "aim": 90}, {"must": 1.1, "aim": 0.8}),
        ("gcbench", "--mutators", 2, "--heap", "128m"): ({"aim": 50}, {"aim": 1}),
    }
    for load, (least, time) in loads.items():
        runs = bench.interleave({name: partial(run, bench, load, name, warmup="auto") for name in (*CONCURRENT, "cheney")})
        report.figure(f"{load[0]}, cheney", column(runs["cheney"], "percent"), "%", digits=0)
        for name in CONCURRENT:
            report.target(f"{load[0]}, {name}, %", column(runs[name], "percent"), at_least=True, **least)
            report.ratio("  time / cheney's", column(runs[name], "seconds"), column(runs["cheney"], "seconds"), **time)


def peer_java():
    """That of PEER_JAVA_HOME, or else an installed JDK 25, or else the launcher's."""
    homes = [os.environ.get("PEER_JAVA_HOME"), *sorted(Path("/usr/lib/jvm").glob(f"*-{PEER_JDK}-*"))]
    home = next(filter(None, homes), None)
    return Path(home, "bin", "java") if home else jdk_tool("java")


def logged_pauses(log):
    """The start and end, in nanoseconds, of each safepoint and allocation stall."""
    for line in log.splitlines():
        if found := re.match(r"\[(\d+)ns\].*Safepoint.*Total: (\d+) ns", line):
            yield int(found[1]) - int(found[2]), int(found[1])
        elif found := re.match(r"\[(\d+)ns\].*(?:Allocation|Relocation) Stall \(main\) ([\d.]+)ms", line):
            yield int(found[1]) - float(found[2]) * 1e6, int(found[1])


def least_percent(pauses):
    """Some worst window begins with a pause."""
    window = WINDOW_MICROS * 1000
    paused = [sum(max(0, min(end, at + window) - max(start, at)) for start, end in pauses) for at, _ in pauses]
    return 100 * max(0, 1 - max(paused) / window)


def hotspot(collector):
    log = WORK / "ring-buffer.log"
    options = [f"-XX:+Use{collector}", "-XX:+UseTransparentHugePages", "-XX:+AlwaysPreTouch"]
    options += [f"-Xms{MEGABYTES}m", f"-Xmx{MEGABYTES}m", "-Xlog:disable", "-Xlog:async"]
    options += [f"-Xlog:gc,safepoint:file={log.name}:timenanos:filecount=0"]
    result = execute(peer_java(), *options, "-cp", CLASSES, JAVA_PEER, WINDOW, RATE, WARMUP).json
    pauses = [pause for pause in logged_pauses(log.read_text()) if result["startNanos"] < pause[1] < result["endNanos"]]
    if not pauses:
        raise Failure(f"{collector} logged no pause in the timed run")
    longest = max(end - start for start, end in pauses) / 1000
    return {"longest": longest, "percent": least_percent(pauses), **result["latency"], "coreWait": result["coreWait"]}


def latency_programs(bench):
    programs = {name: partial(run, bench, RING_BUFFER, name, "--rate", RATE) for name in WITH_TAILS}
    return programs | {"ZGC": partial(hotspot, "ZGC"), "Shenandoah": partial(hotspot, "ShenandoahGC")}


def in_each(results, key):
    return " ".join("    ?" if value is None else f"{value:5.0f}" for value in column(results, key))


def report_latency(bench):
    report.line("the peers' JVM", execute(peer_java(), "--version").output.splitlines()[0])
    runs = bench.interleave(latency_programs(bench))
    for name, results in runs.items():
        report.figure(f"{name}, p99.9 latency", column(results, "p999Micros"), "µs", digits=0)
        by_tail = sorted(results, key=lambda result: result["p999Micros"])
        report.line("  in each run", in_each(by_tail, "p999Micros"))
        report.line("  waited for a core in those runs", in_each(by_tail, "coreWait"))
        report.figure("  longest latency", column(results, "maxMicros"), "µs", digits=0)
        report.figure("  longest pause", column(results, "longest"), "µs", digits=0)
        report.figure("  least utilisation in 10 ms", column(results, "percent"), "%", digits=1)
    return runs


def latency(bench):
    """the ring buffer at 500,000 operations a second, beside ZGC and Shenandoah"""
    compile_peers()
    runs = report_latency(bench)
    peers = column(runs["ZGC"] + runs["Shenandoah"], "p999Micros")
    slowest_peer = max((tail for tail in peers if tail <= SLOWEST_UNDISTURBED_TAIL_MICROS), default=0)
    for name in WITH_TAILS:
        tails = column(runs[name], "p999Micros")
        report.ratio(f"{name} / ZGC, p99.9", tails, column(runs["ZGC"], "p999Micros"), must=1, aim=0.5 if name == "coloured" else 0.25)
        level = sum(tail <= slowest_peer for tail in tails) / len(tails)
        report.target("  share of runs within the peers' range", [level], must=0.9, at_least=True)


def disturbed(bench):
    """the same, while a neighbour takes one core or the other for 3 ms, five times a second"""
    compile_peers()
    with subprocess.Popen([sys.executable, PEERS / "neighbour.py"], stdin=subprocess.PIPE):
        runs = report_latency(bench)
    for name in WITH_TAILS:
        report.ratio(f"{name} / ZGC, p99.9", column(runs[name], "p999Micros"), column(runs["ZGC"], "p999Micros"))
