// The report of `run`: one collector on one workload.

function runTiles(run) {
  const pause = (key) => format.micros(figureOf(run.pauses, key) ?? NaN);
  const jitter = (key) => run.jitter?.count > 0 && `host jitter ${format.micros(run.jitter[key])}`;
  return tiles([
    ["Time", format.seconds(run.elapsedSeconds), run.seconds.length > 1 && `last of ${run.seconds.length} repeats`],
    ["Collections", format.number(run.collections), `${format.bytes(run.allocatedBytes)} allocated`],
    ["Median pause", pause("p50Micros"), `of ${format.count(run.pauses.count, "pause")}`],
    ["p99 pause", pause("p99Micros"), jitter("p99Micros")],
    ["Longest pause", pause("maxMicros"), jitter("maxMicros")],
    ["Most work in a pause", format.number(figureOf(run.pauses, "maxWork")), "heap words"],
  ]);
}

/** With one kind of pause, its curve would lie on that of all. */
function pauseCurves(run) {
  const { percentiles } = run.series;
  const kinds = PAUSE_KINDS.filter((kind) => percentiles[kind]);
  return [
    ...(kinds.length > 1 ? [{ label: "all pauses", pen: { ...pens.nth(0), width: 3 }, curve: percentiles.pauses }] : []),
    ...kinds.map((kind) => ({ label: kind, pen: kindPen(kind), curve: percentiles[kind] })),
    jitterCurve(run),
  ];
}

/** Each mutator has a curve as long as there are few enough to tell apart. */
function utilisationCurves(run) {
  if (run.byMutator.length > MARKERS.length || run.byMutator.length === 0) {
    return [{ label: "the worst mutator", pen: pens.nth(0), utilisation: run.utilisation }];
  }
  return run.byMutator.map(({ mutator, utilisation }, index) =>
    ({ label: `mutator ${mutator}`, pen: pens.nth(index), utilisation }));
}

function distributionTable(run) {
  const rows = [
    ["All pauses", run.pauses],
    ...Object.entries(run.pausesByKind).map(([kind, pauses]) => [el("span.part", kind), pauses]),
    ...(run.byMutator.length > 1 ? run.byMutator : []).map((one) => [el("span.part", `mutator ${one.mutator}`), one.pauses]),
    ...[
      ["Time to stop all mutators", run.timeToStop],
      ["Operation latency", run.latency],
      [run.jitter && `Host jitter: stalls over ${format.micros(run.jitter.thresholdMicros)} in ${format.seconds(run.jitter.seconds)}`, run.jitter],
    ].filter(([, distribution]) => distribution?.count > 0),
  ];
  return table([textColumn("", ([label]) => label), ...pauseColumns(([, distribution]) => distribution)], rows);
}

function costFacts(run) {
  const { exact, meanBytes, maxBytes } = run.floatingGarbage;
  return facts([
    ["Footprint", run.footprintBytes && `${format.bytes(run.footprintBytes)}, with the collector's tables`],
    ["Allocated", `${format.count(run.allocatedObjects, "object")}, ${format.bytes(run.allocatedBytes)}`],
    ["Live at the end", run.liveObjects != null && `${format.count(run.liveObjects, "object")}, ${format.bytes(run.liveBytes)}`],
    ["Floating garbage", run.collections > 0
      && `${exact ? "" : "at most "}${format.bytes(meanBytes)} on average, ${format.bytes(maxBytes)} at worst`],
    ["Collector's work", format.count(run.work, "word")],
    ["Collector's threads", `${format.seconds(run.collectorCpuSeconds)} of CPU`],
    ...Object.entries(run.counters).map(([name, count]) => [format.heading(name), format.number(count)]),
    ...Object.entries(run.rates ?? {}).map(([name, share]) => [format.heading(name), format.percent(100 * share)]),
    ["Checksum", run.checksum && el("code", run.checksum)],
  ]);
}

function repeatTable(repeats) {
  return table([
    numberColumn("Repeat", (repeat) => repeats.indexOf(repeat) + 1),
    numberColumn("Time", (repeat) => repeat.seconds, format.seconds),
    numberColumn("Collections", (repeat) => repeat.collections),
    numberColumn("Pauses", (repeat) => repeat.pauses),
    numberColumn("p99 pause", (repeat) => repeat.p99Micros, format.micros),
    numberColumn("Longest pause", (repeat) => repeat.maxMicros, format.micros),
    numberColumn("Most work (words)", (repeat) => repeat.maxWork),
  ], repeats);
}

function showRun(run) {
  const latency = { label: "operations", pen: pens.nth(0), curve: run.series.percentiles.latency };
  showPage({
    command: "run",
    title: `${run.workload} under ${collectorOf(run)}`,
    status: runBadge(run),
    subtitle: settingsOf(run, `${format.bytes(run.heapBytes)} heap`, format.settings(run.options)),
  },
  failureNotices(run),
  runTiles(run),
  baselineCard([run]),
  warningNotice(run.warnings),
  el("div.columns",
    card("percentiles", "Pause percentiles",
      "A pause near the host's jitter may be the machine's doing. Lower is better.",
      run.pauses.count > 0 ? percentileChart("Pause", pauseCurves(run)) : el("p.empty", "No mutator paused.")),
    card("utilisation", "Minimum mutator utilisation", utilisationNote([run]), utilisationChart(utilisationCurves(run)))),
  card("timeline", "Pauses of each mutator", TIMELINE_NOTE, timelineOf(run)),
  card("occupancy", "Occupancy", OCCUPANCY_NOTE, occupancyOf(run, 220)),
  card("distributions", "Pauses in figures", null, distributionTable(run)),
  el("div.columns",
    latency.curve && card("latency", "Operation latency", "What the workload felt: pauses and barriers together.",
      percentileChart("Latency", [latency], 240)),
    card("costs", "Costs", null, costFacts(run)),
    shapeCard(run.shape)),
  run.repeats.length > 1 && card("repeats", "Repeats", "Pauses, latency and utilisation cover all of them. The timeline, occupancy and costs are those of the last.", repeatTable(run.repeats)));
}

showRun(result);
