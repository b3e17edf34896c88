// The charts of `compare` that run along the heap's size: overhead against it, and the rest against all the memory.

const OVERHEADS = [
  { id: "overhead-wall", name: "wall time", key: "lowerBoundOverhead" },
  { id: "overhead-cpu", name: "CPU time", key: "lowerBoundCpuOverhead" },
];

const OVERHEAD_NOTE = "Each run's cost, over the least that any run cost without its collector's share. "
  + "The true overhead is no less.";

/** A run's heap as the user gave it. */
function heapOf({ heapMultiple, heapBytes }) {
  return heapMultiple == null ? format.bytes(heapBytes) : `${format.number(heapMultiple)}× (${format.bytes(heapBytes)})`;
}

function sizeUnit(runs) {
  return runs.every((run) => run.heapBytes >= MEBIBYTE) ? { bytes: MEBIBYTE, name: "MB" } : { bytes: 1024, name: "KB" };
}

/** A line for each collector, from point(run), which gives [x, y] and perhaps an interval. It breaks where y is null. */
function collectorLines(runs, labels, point) {
  return distinct(runs.map((run) => run.label)).map((label) => ({
    label,
    pen: pens.nth(labels.indexOf(label)),
    points: runs.filter((run) => run.label === label).map(point),
  }));
}

/** Ticked where it was measured, and nowhere else. */
function heapAxis(runs) {
  const unit = sizeUnit(runs);
  const relative = runs.every((run) => run.heapMultiple != null);
  const of = (run) => (relative ? run.heapMultiple : run.heapBytes / unit.bytes);
  const measured = distinct(runs.map(of)).sort((a, b) => a - b);
  const margin = (measured.at(-1) - measured[0]) / 40;
  const show = (size) => format.number(size) + (relative ? "×" : "");
  const label = relative ? `Heap, as a multiple of the least (${format.bytes(runs[0].leastHeapBytes)})` : `Heap (${unit.name})`;
  return { of, label, show, tick: show, ticks: () => measured, range: () => [measured[0] - margin, measured.at(-1) + margin] };
}

function gapNote(runs) {
  const gaps = runs.filter((run) => run.verdict === "heap-too-small");
  const sizesOf = (label) => gaps.filter((run) => run.label === label).map(heapOf).join(", ");
  return gaps.length > 0 && el("p.note.gaps",
    `Does not fit: ${distinct(gaps.map((run) => run.label)).map((label) => `${label} in ${sizesOf(label)}`).join("; ")}.`);
}

/** One wide interval must not flatten the curves, so the axis goes at most half as high again as they do. */
function overheadCurves(runs, labels, { name, key }) {
  const x = heapAxis(runs);
  const highest = greatest(runs.map((run) => run[key] ?? 1));
  const top = Math.min(1.5 * highest, greatest(runs.map((run) => run[`${key}Interval`]?.high ?? 1), highest));
  return lineChart({
    x,
    y: { label: `Overhead in ${name}`, show: timesOf, tick: (ratio) => `${format.compact(ratio)}×`, range: () => [1, 1.01 + 1.06 * (top - 1)] },
    series: collectorLines(runs, labels, (run) =>
      [x.of(run), run[key] ?? null, run[`${key}Interval`]?.low, run[`${key}Interval`]?.high]),
  });
}

function overheadBars(runs, labels, { name, key }) {
  return barChart({
    axis: { label: `Overhead in ${name}`, show: timesOf },
    bars: runs.filter((run) => run[key] != null)
      .map((run) => ({ category: run.label, pen: pens.nth(labels.indexOf(run.label)), value: run[key] })),
  });
}

/** Curves if there are several heap sizes, and else bars. Runs at a rate, or verified, have no overhead. */
function overheadCards(runs, labels) {
  const known = OVERHEADS.filter(({ key }) => runs.some((run) => run[key] != null));
  const curves = distinct(runs.map((run) => run.heapBytes)).length > 1;
  return known.length > 0 && el("div.columns", { id: "overhead" }, known.map((overhead) => {
    const intervals = curves && runs.some((run) => run[`${overhead.key}Interval`]);
    return card(overhead.id, `Lower-bound overhead in ${overhead.name}`,
      OVERHEAD_NOTE + (intervals ? " Whiskers are 95% confidence intervals." : ""),
      (curves ? overheadCurves : overheadBars)(runs, labels, overhead),
      gapNote(runs));
  }));
}

function footprintCards(runs, labels) {
  const unit = sizeUnit(runs);
  const x = { label: `Footprint: the heap and the collector's tables (${unit.name})` };
  const chart = (y, figure) => lineChart({
    x,
    y,
    height: 260,
    series: collectorLines(runs, labels, (run) =>
      [(run.footprintBytes ?? run.heapBytes) / unit.bytes, isComplete(run) ? figure(run) : null]),
  });
  const pause = (label, key) =>
    chart({ label: `${label} (log scale)`, log: true, show: format.micros, tick: format.micros }, (run) => figureOf(run.pauses, key));
  return el("div.columns",
    card("space-time", "Space against time", "The workload's time. A run that did not finish has no point.",
      chart({ label: "Time", show: format.seconds, tick: format.seconds }, (run) => median(run.seconds))),
    card("space-work", "Space against work", "The collector's work in words, which the host's jitter does not add to.",
      chart({ label: "All work (words, log scale)", log: true }, (run) => run.work || null)),
    card("space-longest", "Space against the longest pause", "In time, so it includes the host's jitter.",
      pause("Longest pause", "maxMicros")),
    card("space-worst", "Space against the most work in a pause", "A heap that is too tight shows here, as a stall.",
      chart({ label: "Most work (words, log scale)", log: true }, (run) => figureOf(run.pauses, "maxWork"))),
    card("space-pause", "Space against the p99 pause", "Many short pauses lower a percentile, so read it beside the longest.",
      pause("p99 pause", "p99Micros")));
}
