// The report of `compare`: the same work under several collectors, at one or more heap sizes.

/** Only a run that did all the work can be held against another. */
function isComplete(run) {
  return ["ok", "gate-exceeded", "inconclusive", "regressed"].includes(run.verdict);
}

/** The heap is a multiple that was asked for, and too small for this collector. That is a finding, and no failure. */
function isGap(run) {
  return run.verdict === "heap-too-small" && run.heapMultiple != null;
}

/** A collector that never collects is given room for everything, which is on no curve. */
function hasOwnHeap(run, runs) {
  const others = runs.filter((other) => other.collector !== run.collector);
  if (others.some((other) => other.heapMultiple != null)) return run.heapMultiple == null;
  return run.collector === "none" && others.length > 0 && others.every((other) => other.heapBytes !== run.heapBytes);
}

function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Names each run by its collector, and by the options in which runs of that collector differ. */
function labelled(runs) {
  return runs.map((run) => {
    const siblings = runs.filter((other) => other.collector === run.collector && other.heapBytes === run.heapBytes);
    const differing = Object.entries(run.options).filter(([key, value]) => siblings.some((other) => other.options[key] !== value));
    return { ...run, label: `${collectorOf(run)} ${format.settings(Object.fromEntries(differing))}`.trim() };
  });
}

const RUN_COLUMNS = [textColumn("Collector", (run) => el("strong.name", run.label)), numberColumn("Heap", (run) => run, heapOf)];

function costTable(runs) {
  const ifComplete = (figure) => (run) => (isComplete(run) ? figure(run) : null);
  const spread = (seconds) => ` (${format.seconds(Math.min(...seconds))} to ${format.seconds(Math.max(...seconds))})`;
  const repeated = runs.some((run) => run.seconds.length > 1);
  return table([
    ...RUN_COLUMNS,
    runs.some((run) => run.footprintBytes) && numberColumn("Footprint", (run) => run.footprintBytes, format.bytes),
    numberColumn(repeated ? "Median time (range)" : "Time", ifComplete((run) => run.seconds),
      (seconds) => [format.seconds(median(seconds)), repeated && el("span.note", spread(seconds))]),
    ...OVERHEADS.map(({ name, key }) => runs.some((run) => run[key] != null) && numberColumn(`Overhead in ${name}`,
      (run) => (run[key] == null ? null : run), (run) => withInterval(run[key], run[`${key}Interval`], timesOf))),
    numberColumn("Collections", ifComplete((run) => run.collections)),
    ...distinct(runs.flatMap((run) => Object.keys(run.rates ?? {}))).map((name) =>
      numberColumn(format.heading(name), ifComplete((run) => 100 * run.rates?.[name]), format.percent)),
    textColumn("Verdict", (run) => (isGap(run) ? el("span.note.name", "does not fit") : runBadge(run))),
  ], runs);
}

/** The charts of runs at one heap size. A collector keeps its pen in all of them. */
function cardsAtOneSize(runs, labels) {
  if (runs.length === 0) return el("p.empty", "No run finished at this heap size.");
  const penOf = (run) => pens.nth(labels.indexOf(run.label));
  const curves = (key) => runs.map((run) => ({ label: run.label, pen: penOf(run), curve: run.series.percentiles[key] }));
  const noisiest = runs.reduce((a, b) => ((b.jitter?.p99Micros ?? 0) > (a.jitter?.p99Micros ?? 0) ? b : a));
  const unpaused = runs.filter((run) => run.pauses.count === 0).map((run) => run.label);
  const longest = greatest(runs.map((run) => run.pauses.maxMicros));
  const end = greatest(runs.map((run) => run.elapsedSeconds * 1e6));
  const work = runs.flatMap((run) => [["median", "p50Work"], ["p99", "p99Work"], ["most", "maxWork"]]
    .map(([label, key]) => ({ category: run.label, label, pen: penOf(run), value: run.pauses[key] })));
  const each = (layout, draw) => el(layout, runs.map((run) => el("div.figure", el("h3", run.label), draw(run))));
  return [
    el("div.columns", { id: "pauses" },
      card("percentiles", "Pause percentiles",
        `Lower is better. Past its last sample, a hairline holds a curve's longest pause.${unpaused.length > 0 ? ` Never paused: ${unpaused.join(", ")}.` : ""}`,
        percentileChart("Pause", [...curves("pauses"), jitterCurve(noisiest)], 320)),
      card("utilisation", "Minimum mutator utilisation", utilisationNote(runs),
        utilisationChart(runs.map((run) => ({ label: run.label, pen: penOf(run), utilisation: run.utilisation })), 320))),
    el("div.columns",
      runs.some((run) => run.series.percentiles.latency) && card("latency", "Operation latency",
        "What the workload felt: pauses and barriers together.",
        percentileChart("Latency", curves("latency"), 260)),
      card("work", "Work in a pause", "Heap words read or written for the collector, which the host's jitter does not add to.",
        barChart({ axis: { label: "Words", log: true }, bars: work }))),
    card("timeline", "Pauses of each mutator", TIMELINE_NOTE, each("div.stack", (run) => timelineOf(run, longest, end))),
    card("occupancy", "Occupancy", OCCUPANCY_NOTE, each("div.columns", (run) => occupancyOf(run, 180, end))),
  ];
}

/** With several heap sizes, a row of buttons chooses one. It starts on the smallest at which the most runs finished. */
function detailsBySize(complete, labels, sizes) {
  const at = (size) => complete.filter((run) => run.heapBytes === size || !sizes.includes(run.heapBytes));
  if (sizes.length === 1) return cardsAtOneSize(complete, labels);
  const cards = el("div.stack");
  const drawn = new Map();
  const buttons = sizes.map((size) => el("button", { click: () => choose(size) }, format.bytes(size)));
  function choose(size) {
    if (!drawn.has(size)) drawn.set(size, cardsAtOneSize(at(size), labels));
    fill(cards, drawn.get(size));
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", sizes[index] === size));
  }
  choose(sizes.reduce((best, size) => (at(size).length > at(best).length ? size : best)));
  return [el("div.row", { id: "sizes" }, el("h2", "In detail, with a heap of"), buttons), cards];
}

/** Each warning once, with the runs that it is about. */
function warningsOf(runs, nameOf) {
  return distinct(runs.flatMap((run) => run.warnings)).map((text) => {
    const about = runs.filter((run) => run.warnings.includes(text));
    return `${about.length === runs.length && runs.length > 1 ? "every run" : about.map(nameOf).join(", ")}: ${text}`;
  });
}

function showComparison(comparison) {
  const runs = labelled(comparison.runs);
  const complete = runs.filter(isComplete);
  const labels = distinct(runs.map((run) => run.label));
  const sized = runs.filter((run) => !hasOwnHeap(run, runs));
  const sizes = distinct(sized.map((run) => run.heapBytes)).sort((a, b) => a - b);
  const nameOf = (run) => (sizes.length > 1 ? `${run.label} in ${format.bytes(run.heapBytes)}` : run.label);
  showPage({
    command: "compare",
    title: runs.length > 0 ? `${runs[0].workload} under ${format.count(labels.length, "collector")}` : "Nothing was run",
    subtitle: runs.length > 0 && settingsOf(runs[0], `${sizes.map(format.bytes).join(", ")} heap`),
  },
  runs.filter((run) => !isGap(run)).map((run) => failureNotices(run, `${nameOf(run)}: `)),
  overheadCards(sized, labels),
  card("summary", "Side by side", "Each collector ran in a JVM of its own.", costTable(runs)),
  complete.length > 0 && card("distributions", "Pauses in figures", "Of all repeats.",
    table([...RUN_COLUMNS, ...pauseColumns((run) => run.pauses)], complete)),
  baselineCard(runs, nameOf),
  warningNotice([...comparison.warnings, ...warningsOf(complete, nameOf)]),
  sizes.length > 1 && footprintCards(sized, labels),
  shapeCard(runs.find((run) => run.shape)?.shape),
  detailsBySize(complete, labels, sizes));
}

showComparison(result);
