"""The explorer beside SPIN."""

import re
from dataclasses import dataclass
from functools import partial

from . import report
from .bench import PEERS, Failure, TimedOut, execute, install

VERDICT_EXITS = (0, 1, 3)
TEN_MINUTES = 600


@dataclass
class Search:
    verdict: str
    states: int
    seconds: float
    peak_bytes: int


def spin(objects, mutators, local_count, fault=None):
    """The time covers generating, compiling and running the verifier; the memory covers running it."""
    defines = [f"-DOBJECTS={objects}", f"-DMUTATORS={mutators}", f"-DLOCALS={local_count}"]
    if fault:
        defines.append("-D" + fault.upper().replace("-", "_"))
    generate = execute("spin", *defines, "-a", PEERS / "dijkstra1978.pml")
    compile_ = execute("gcc", "-O2", "-DSAFETY", "-DNOFAIR", "-w", "pan.c", "-o", "pan")
    pan = execute("./pan", "-n", "-m3000000", "-w24")
    stored = re.search(r"(\S+) states, stored", pan.output)
    if not stored:
        raise Failure(f"SPIN did not search: {pan.output[-500:]}")
    if "assertion violated" in pan.output:
        verdict = "violated"
    elif "errors: 0" in pan.output and not re.search("too small|not completed|out of memory", pan.output):
        verdict = "safe"
    else:
        verdict = "inconclusive"
    return Search(verdict, int(float(stored[1])), generate.seconds + compile_.seconds + pan.seconds, pan.peak_bytes)


def any_program(bench, collector, objects, mutators, local_count, *options, **limits):
    size = ["--objects", objects, "--mutators", mutators, "--locals", local_count]
    command = ["check", "--any-program", "--collector", collector, *size, *options]
    run = bench.tricolour(*command, exits=VERDICT_EXITS, **limits)
    (result,) = run.json["results"]
    return Search(result["verdict"], result["states"], run.seconds, run.peak_bytes)


def verdicts(bench):
    """SPIN and the explorer must agree on whether the 1978 algorithm, and each fault of it, loses an object"""
    install("gcc", "libc6-dev", "spin")
    cases = [  # Objects, mutators, locals; the fault; what both must find.
        ((3, 1, 1), None, "safe"),
        ((2, 1, 2), None, "safe"),
        ((3, 1, 2), "no-barrier", "violated"),
        ((3, 1, 2), "shade-first", "violated"),
        ((3, 1, 2), "one-pass", "violated"),
        ((3, 2, 1), None, "violated"),
    ]
    wrong = 0
    for size, fault, expected in cases:
        options = ["--only", "no-lost-object", *(["--fault", fault] if fault else [])]
        theirs, ours = spin(*size, fault).verdict, any_program(bench, "dijkstra-classic", *size, *options).verdict
        agree = theirs == ours == expected
        wrong += not agree
        label = "objects {}, mutators {}, locals {} {}".format(*size, fault or "")
        report.line(label, f"SPIN {theirs}, Tricolour {ours}" + ("" if agree else f"; EXPECTED {expected}"))
    if wrong:
        raise Failure(f"{wrong} of {len(cases)} cases have a wrong verdict")


def speed(bench):
    """dijkstra-classic with 3 objects, 1 mutator and 2 locals, whole process, beside SPIN with its compile"""
    install("gcc", "libc6-dev", "spin")
    size = (3, 1, 2)
    runs = bench.interleave({
        "SPIN": partial(spin, *size),
        "Tricolour": partial(any_program, bench, "dijkstra-classic", *size),
    })
    for name, searches in runs.items():
        for search in searches:
            if search.verdict != "safe":
                raise Failure(f"{name}'s verdict is {search.verdict}, not safe")
        report.figure(f"{name}, {searches[0].states:,} states", [search.seconds for search in searches], "s")
    ours, theirs = ([search.seconds for search in runs[name]] for name in ("Tricolour", "SPIN"))
    report.ratio("Tricolour / SPIN", ours, theirs, must=0.5, aim=0.25)
    bytes_per_state = [search.peak_bytes / search.states for search in runs["Tricolour"]]
    report.target("peak resident bytes / states, with the JVM", bytes_per_state, must=64, aim=24)


def reach(bench):
    """dijkstra with 2 objects, 2 mutators and 1 local, once, within ten minutes for each bound"""
    for label, kind, bound in (("three operations each", "must", ["--operations", 3]), ("unbounded", "aim", [])):
        try:
            search = any_program(bench, "dijkstra", 2, 2, 1, *bound, timeout=TEN_MINUTES)
        except TimedOut:
            report.line(label, f"not finished; {kind}: MISSED")
            return
        if search.verdict == "violated":
            raise Failure(f"dijkstra is violated ({label})")
        outcome = "met" if search.verdict == "safe" else "MISSED"
        report.line(label, f"{search.verdict}, {search.states:,} states, {search.seconds:.0f} s; {kind}: {outcome}")
