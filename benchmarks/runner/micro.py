"""The JMH benchmarks."""

import json

from . import report
from .bench import BENCHMARKS, WORK, execute, jdk_tool

# The launcher's flags that bear on compiled code.
JVM_FLAGS = (
    "-XX:+UseParallelGC -XX:-UseCompressedOops -XX:CompileCommand=dontinline,*::*SlowPath"
    " -XX:MaxRecursiveInlineLevel=0"
)


def jmh(bench, pattern, *options):
    build = ["-pl", "benchmarks", "-am", "compile", "dependency:build-classpath", "-Dmdep.outputFile=target/classpath"]
    execute("mvn", "-B", "-q", "-f", BENCHMARKS.parent, *build)
    classpath = f"{BENCHMARKS / 'target' / 'classes'}:{(BENCHMARKS / 'target' / 'classpath').read_text()}"
    timing = ["-f", 1, "-wi", 3, "-w", "500ms", "-i", max(3, bench.rounds), "-r", "500ms", "-jvmArgs", JVM_FLAGS]
    output = ["-foe", "true", "-rf", "json", "-rff", "jmh.json"]
    execute(jdk_tool("java"), "-cp", classpath, "org.openjdk.jmh.Main", pattern, *timing, *output, *options)
    return json.loads((WORK / "jmh.json").read_text())


def label(result):
    return " ".join([result["benchmark"].rsplit(".", 1)[1], *result.get("params", {}).values()])


def operations(bench):
    """JMH: allocate, load and store with each barrier on and off, and a handshake"""
    for result in jmh(bench, "OperationBenchmark|HandshakeBenchmark"):
        report.figure(label(result), result["primaryMetric"]["rawData"][0], "ns")


def java_garbage(bench):
    """JMH: bytes taken from the Java heap, by all threads and JMH itself, for 131,072 objects and their cycles"""
    for result in jmh(bench, "GarbageBenchmark", "-prof", "gc"):
        report.figure(label(result), result["secondaryMetrics"]["gc.alloc.rate.norm"]["rawData"][0], "bytes", digits=1)
