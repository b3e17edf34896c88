"""The speed of the simulated heap."""

import math
import os
from functools import partial
from itertools import product
from statistics import median

from . import report
from .bench import BENCHMARKS, PEERS, Failure, execute, install, jdk_tool
from .micro import JVM_FLAGS

CONCURRENT = ("dijkstra", "baker")
WARMUP, REPEAT = 3, 8
HEAP_EXHAUSTED = 4
GCBENCH_MEGABYTES = 64
GCBENCH_OBJECTS = 15_333_863
JAVA_PEER = "io.tricolour.benchmarks.peers.GcBench"
CLASSES = BENCHMARKS / "target" / "classes"
LIVE_TREES = "io.tricolour.benchmarks.peers.LiveTrees"
LIVE_TREE_OBJECTS = 50 * (2**17 - 1)
OUR_CLASSES = [BENCHMARKS.parent / module / "target" / "classes" for module in ("core", "concurrent")]


def warm_run(bench, workload, collector, *options, warmup=WARMUP, repeat=REPEAT):
    timing = ["--warmup", warmup, "--repeat", repeat, "--no-latency", "--jitter", 0]
    return bench.tricolour("run", workload, "--collector", collector, *options, *timing).json


def nanos_per_object(runs):
    return [min(run["seconds"]) * 1e9 / run["allocatedObjects"] for run in runs]


def compile_peers():
    execute("mvn", "-B", "-q", "-f", BENCHMARKS.parent, "-pl", "benchmarks", "-am", "compile")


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
    compile_peers()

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
        report.ratio(f"{collector} / Boehm", best[collector], best["Boehm"], must=0.6, aim=0.4)
        report.ratio(f"{collector} / ZGC", best[collector], best["ZGC"], aim=1)
    better = min(("cheney", "generational"), key=lambda collector: median(best[collector]))
    report.ratio(f"{better} / Serial", best[better], best["Serial"], must=1.5, aim=1)


def generations(bench):
    """the words of collector work on a large GCBench, with generations and without"""
    size = ["-p", "depth=20", "--heap", "192m"]
    run = partial(warm_run, bench, "gcbench", warmup=0, repeat=1)
    programs = {name: partial(run, name, *size) for name in ("dijkstra", "sticky")}
    work = {name: [each["work"] / 1e6 for each in runs] for name, runs in bench.interleave(programs).items()}
    for name, millions in work.items():
        report.figure(name, millions, "million words", digits=0)
    report.ratio("sticky / dijkstra", work["sticky"], work["dijkstra"], must=0.5, aim=0.25)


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


def live_trees(flags, classpath, *arguments):
    path = ":".join(map(str, [CLASSES, *classpath]))
    common = ["-XX:+UseTransparentHugePages", "-Xlog:disable", "-XX:CompileCommand=quiet", "-Xms1g", "-Xmx1g"]
    result = execute(jdk_tool("java"), *common, *flags, "-cp", path, LIVE_TREES, WARMUP, REPEAT, *arguments).json
    if result["liveObjects"] != LIVE_TREE_OBJECTS:
        raise Failure(f"{arguments[0]} kept {result['liveObjects']} objects, not {LIVE_TREE_OBJECTS}")
    return min(result["seconds"]) * 1000


def workers(bench):
    """a cycle over 200 MB of live trees with the mutator parked, best of 8: two workers against one, beside G1"""
    compile_peers()
    flags = JVM_FLAGS.split()
    concurrent_g1 = ["-XX:+UseG1GC", "-XX:+ExplicitGCInvokesConcurrent", "-XX:-UseDynamicNumberOfGCThreads"]
    programs = {}
    for count in (1, 2):
        programs[f"dijkstra, {count}"] = partial(live_trees, flags, OUR_CLASSES, "dijkstra", "workers", count)
        threads = [f"-XX:ConcGCThreads={count}", f"-XX:ParallelGCThreads={count}"]
        programs[f"G1, {count}"] = partial(live_trees, concurrent_g1 + threads, OUR_CLASSES, "java")
    if released := os.environ.get("RELEASED_JAR"):
        programs["released dijkstra"] = partial(live_trees, flags, [os.path.abspath(released)], "dijkstra")

    best = bench.interleave(programs)
    for name, times in best.items():
        report.figure(name, times, "ms", digits=1)
    report.ratio("dijkstra, one / two", best["dijkstra, 1"], best["dijkstra, 2"], must=1.6, aim=1.9, at_least=True)
    report.ratio("G1, one / two", best["G1, 1"], best["G1, 2"])
    if released:
        report.ratio("one worker / released", best["dijkstra, 1"], best["released dijkstra"], must=1)


def least_heap(bench):
    """the least heap, in whole MB, in which coloured runs splay, which keeps 16 MB live"""
    for megabytes in range(16, 65):
        options = ["--collector", "coloured", "--heap", f"{megabytes}m", "--warmup", 0, "--jitter", 0]
        finished = bench.tricolour("run", "splay", *options, exits=(0, HEAP_EXHAUSTED))
        if finished.exit_code == 0:
            report.target("heap, MB", [megabytes], must=28, aim=20)
            report.figure("with its tables", [finished.json["footprintBytes"] / 2**20], "MB", digits=1)
            report.figure("cycles", [finished.json["collections"]], "", digits=0)
            return
    raise Failure("coloured does not run splay in 64 MB")


def splay_size(scale):
    return {"nodes": 8000 * scale, "operations": 100_000 * scale}


def ring_buffer_size(scale):
    return {"window": 20_000 * scale, "messages": 500_000 * scale}


def gcbench_size(scale):
    return {"depth": 18 + int(math.log2(scale)), "array": 500_000 * scale}


# A run's length scales too, so that both sizes see as many cycles. GCBench's trees come only in powers of two.
SCALED = (("splay", splay_size, 10), ("ring-buffer", ring_buffer_size, 10), ("gcbench", gcbench_size, 16))


def parameters(size):
    return [word for key, value in size.items() for word in ("-p", f"{key}={value}")]


def collector_nanos_per_object(runs):
    """Its thread and the mutator's pauses, in the last repeat."""
    return [
        (run["collectorCpuSeconds"] * 1e9 + run["pauses"]["totalMicros"] * 1e3) / run["allocatedObjects"]
        for run in runs
    ]


def scaling(bench):
    """time for each object, at ten times the live data and heap or more"""
    for (workload, size, factor), collector in product(SCALED, CONCURRENT):
        chosen = bench.tricolour("run", workload, "--collector", collector, *parameters(size(1)), "--warmup", 0).json
        megabytes = math.ceil(chosen["heapBytes"] / 2**20)

        def run(scale):
            options = [*parameters(size(scale)), "--heap", f"{scale * megabytes}m"]
            # A short run needs more warming, or it would flatter the ratio.
            return warm_run(bench, workload, collector, *options, warmup=WARMUP if scale == 1 else 1, repeat=2)

        runs = bench.interleave({scale: partial(run, scale) for scale in (1, factor)})
        small, large = runs[1], runs[factor]
        if not all(result["collections"] for result in small + large):
            raise Failure(f"{workload} under {collector} never collected, so it says nothing of the collector")
        report.figure(f"{workload}, {collector}, {megabytes} MB", nanos_per_object(small), "ns an object")
        report.ratio(f"  {factor} times / once", nanos_per_object(large), nanos_per_object(small), must=1.5, aim=1.2)
        report.ratio("  the collector's part", collector_nanos_per_object(large), collector_nanos_per_object(small))
