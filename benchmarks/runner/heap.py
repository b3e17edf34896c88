"""The speed of the simulated heap."""

import math
from functools import partial
from statistics import median

from . import report
from .bench import BENCHMARKS, PEERS, Failure, execute, install, jdk_tool

CONCURRENT = ("dijkstra", "baker")
WARMUP, REPEAT = 3, 8
GCBENCH_MEGABYTES = 64
GCBENCH_OBJECTS = 15_333_863
SPLAY_NODES, SPLAY_OPERATIONS = 8000, 100_000
JAVA_PEER = "io.tricolour.benchmarks.peers.GcBench"
CLASSES = BENCHMARKS / "target" / "classes"


def warm_run(bench, workload, collector, *options, warmup=WARMUP, repeat=REPEAT):
    timing = ["--warmup", warmup, "--repeat", repeat, "--no-latency", "--jitter", 0]
    return bench.tricolour("run", workload, "--collector", collector, *options, *timing).json


def nanos_per_object(runs):
    return [min(run["seconds"]) * 1e9 / run["allocatedObjects"] for run in runs]


def boehm():
    return execute("./gcbench", GCBENCH_MEGABYTES, WARMUP, REPEAT).json


def hotspot(collector):
    # Huge pages, since the launcher asks for them too.
    options = [f"-XX:+Use{collector}", "-XX:+UseTransparentHugePages", "-Xlog:disable"]
    heap = [f"-Xms{GCBENCH_MEGABYTES}m", f"-Xmx{GCBENCH_MEGABYTES}m"]
    return execute(jdk_tool("java"), *options, *heap, "-cp", CLASSES, JAVA_PEER, WARMUP, REPEAT).json


def gcbench(bench):
    """GCBench in 64 MB, warm, best of 8, beside Boehm and HotSpot"""
    install("gcc", "libc6-dev", "libgc-dev")
    execute("gcc", "-O2", PEERS / "gcbench.c", "-lgc", "-o", "gcbench")
    execute("mvn", "-B", "-q", "-f", BENCHMARKS.parent, "-pl", "benchmarks", "-am", "compile")

    programs = {"Boehm": boehm}
    for name, flag in (("Serial", "SerialGC"), ("G1", "G1GC"), ("ZGC", "ZGC")):
        programs[name] = partial(hotspot, flag)
    for collector in (*CONCURRENT, "cheney", "generational"):
        programs[collector] = partial(warm_run, bench, "gcbench", collector, "--heap", f"{GCBENCH_MEGABYTES}m")

    best = {}
    for name, runs in bench.interleave(programs).items():
        for run in runs:
            if run["allocatedObjects"] != GCBENCH_OBJECTS:
                raise Failure(f"{name} allocated {run['allocatedObjects']} objects, not {GCBENCH_OBJECTS}")
        best[name] = [min(run["seconds"]) * 1000 for run in runs]
        report.figure(name, best[name], "ms", digits=0)
    for collector in CONCURRENT:
        report.ratio(f"{collector} / Boehm", best[collector], best["Boehm"], must=1, aim=0.6)
        report.ratio(f"{collector} / ZGC", best[collector], best["ZGC"], aim=1)
    better = min(("cheney", "generational"), key=lambda collector: median(best[collector]))
    report.ratio(f"{better} / Serial", best[better], best["Serial"], must=1.5, aim=1)


def mutators(bench):
    """two mutators' throughput against one's, on GCBench in a heap that needs no collection"""
    for collector in CONCURRENT:
        run = partial(warm_run, bench, "gcbench", collector, "--heap", "6144m", "--mutators")
        runs = bench.interleave({count: partial(run, count) for count in (1, 2)})
        if any(result["collections"] for result in runs[1] + runs[2]):
            raise Failure(f"{collector} collected, so the runs do not measure the mutators alone")
        one, two = nanos_per_object(runs[1]), nanos_per_object(runs[2])
        report.figure(f"{collector}, one mutator", one, "ns an object")
        report.ratio(f"{collector}, throughput of two / one", one, two, must=1.7, aim=1.9, at_least=True)


def scaling(bench):
    """time for each object on splay, at ten times the live data and heap"""
    for collector in CONCURRENT:
        chosen = bench.tricolour("run", "splay", "--collector", collector, "-p", f"nodes={SPLAY_NODES}").json
        megabytes = math.ceil(chosen["heapBytes"] / 2**20)

        def run(scale):
            size = ["-p", f"nodes={scale * SPLAY_NODES}", "--heap", f"{scale * megabytes}m"]
            # The length scales too, so that both sizes see as many cycles.
            length = ["-p", f"operations={scale * SPLAY_OPERATIONS}"]
            return warm_run(bench, "splay", collector, *size, *length, warmup=1, repeat=2)

        runs = bench.interleave({scale: partial(run, scale) for scale in (1, 10)})
        if not all(result["collections"] for result in runs[1] + runs[10]):
            raise Failure(f"a run under {collector} never collected, so it says nothing of the collector")
        small, large = nanos_per_object(runs[1]), nanos_per_object(runs[10])
        report.figure(f"{collector}, {megabytes} MB", small, "ns an object")
        report.ratio(f"{collector}, ten times / once", large, small, must=1.5, aim=1.2)
