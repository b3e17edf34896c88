// What the pages of `run`, `compare` and a live run share: charts of measurements, and words for a run.

const MEBIBYTE = 1024 * 1024;
const UNFOLDED_WARNINGS = 6;

const RUN_TONES = { ok: "good", violated: "bad", "gate-exceeded": "bad", regressed: "bad", "heap-too-small": "bad" };

function runBadge({ verdict }) {
  return badge(RUN_TONES[verdict] ?? "unsure", verdict.replaceAll("-", " "));
}

function collectorOf({ collector, fault }) {
  return fault ? `${collector} with fault ${fault}` : collector;
}

/** The settings that tell one run from another, on one line. */
function settingsOf({ mutators, seed, rate, verify, parameters }, ...more) {
  return [
    format.count(mutators, "mutator"),
    ...more,
    format.settings(parameters),
    rate && `${format.number(rate)} operations a second`,
    verify && "verified in every cycle",
    `seed ${seed}`,
  ].filter(Boolean).join(" · ");
}

/** A figure of a distribution, which has none without samples. */
function figureOf(distribution, key) {
  return distribution?.count > 0 ? distribution[key] : null;
}

/** The columns of a table whose rows each have a distribution of pauses. */
function pauseColumns(pausesOf) {
  const column = (heading, key, show) => numberColumn(heading, (row) => figureOf(pausesOf(row), key), show);
  return [
    numberColumn("Count", (row) => pausesOf(row)?.count),
    column("Median", "p50Micros", format.micros),
    column("p99", "p99Micros", format.micros),
    column("p99.9", "p999Micros", format.micros),
    column("Longest", "maxMicros", format.micros),
    column("Total", "totalMicros", format.micros),
    column("Most work (words)", "maxWork", format.number),
  ];
}

/** Percentiles are placed by their count of nines, which spreads the tail out: 90% is at 1, 99% at 2. */
const nines = {
  of: (percentile) => -Math.log10(1 - percentile / 100),
  label: (x) => `${Number((100 - 100 / 10 ** x).toFixed(Math.max(0, Math.ceil(x) - (Number.isInteger(x) ? 2 : 1))))}%`,
};

/** From { label, pen, curve }; one with no curve is left out. */
function percentileChart(what, curves, height) {
  return lineChart({
    x: {
      label: "Percentile",
      show: nines.label,
      tick: nines.label,
      range: (_, max) => [0, Math.max(1, Math.ceil(max))],
      ticks: (_, max) => Array.from({ length: max + 1 }, (__, tick) => tick).filter((tick) => max <= 6 || tick % 2 === 0),
    },
    y: { label: `${what} (log scale)`, log: true, show: format.micros, tick: format.micros },
    series: curves.filter(({ curve }) => curve)
      .map(({ label, pen, curve }) => ({ label, pen, points: percentilePoints(curve), level: pen !== pens.control })),
    height,
    empty: "No samples.",
  });
}

/** A sample too short for the clock is drawn at a nanosecond, as a log scale has no zero. */
function percentilePoints(curve) {
  return curve.map(({ percentile, micros }) => [nines.of(percentile), Math.max(micros, 0.001)]);
}

function jitterCurve(run) {
  return { label: "host jitter", pen: pens.control, curve: run.series.percentiles.jitter };
}

/** From { label, pen, utilisation }. */
function utilisationChart(curves, height) {
  return lineChart({
    x: { label: "Window (log scale)", log: true, show: format.micros, tick: format.micros },
    y: { label: "Least share left to a mutator", show: format.percent, tick: format.percent, range: () => [-2, 102] },
    series: curves.map(({ label, pen, utilisation }) => ({
      label, pen, points: utilisation.map(({ windowMicros, minimum }) => [windowMicros, 100 * minimum]),
    })),
    height,
    empty: "The run was shorter than the smallest window.",
  });
}

function utilisationNote(runs) {
  return "The unpaused share of the worst window of each length. Higher is better."
    + (runs.every((run) => run.utilisationExact) ? "" : " Dense pauses were merged, so this is a lower bound.");
}

/** Returns the chart, whose show(occupancy) draws other points. `stretch` gives the time axis in microseconds. */
function occupancyChart(heapBytes, stretch, height) {
  const [unit, name] = timeUnit(stretch()[1]);
  const [size, sizeName] = heapBytes >= 4 * MEBIBYTE ? [MEBIBYTE, "MB"] : [1024, "KB"];
  const seriesOf = (occupancy) => [
    {
      label: "in use",
      pen: { ...pens.nth(0), marker: null, width: 1.5 },
      area: true,
      points: occupancy.map(({ micros, usedBytes }) => [micros / unit, usedBytes / size]),
    },
    {
      label: "heap size",
      pen: pens.control,
      points: stretch().map((micros) => [micros / unit, heapBytes / size]),
    },
  ];
  const chart = lineChart({
    x: { label: `Time (${name})`, range: () => stretch().map((micros) => micros / unit) },
    y: { label: `Heap (${sizeName})` },
    series: seriesOf([]),
    height,
  });
  chart.show = (occupancy) => {
    chart.update(seriesOf(occupancy));
    return chart;
  };
  return chart;
}

const TIMELINE_NOTE = "A pause is as wide as it lasted, and as high as that on a log scale. "
  + "Drag to zoom in, double-click to zoom out.";
const OCCUPANCY_NOTE = "Measured at the start and end of each cycle, so a peak within a cycle does not show.";

function timelineOf(run, longest = run.pauses.maxMicros, to = run.elapsedSeconds * 1e6) {
  const lanes = run.series.timeline;
  return pauseTimeline({ zoomable: true, height: Math.min(300, 120 * lanes.length) })
    .update({ lanes, from: 0, to, end: run.elapsedSeconds * 1e6, longest });
}

function occupancyOf(run, height, to = run.elapsedSeconds * 1e6) {
  return occupancyChart(run.heapBytes, () => [0, Math.max(1, to)], height).show(run.series.occupancy);
}

/** What went wrong in a run, each as a notice that begins with `prefix`. */
function failureNotices(run, prefix = "") {
  return [
    run.violations.map(({ invariant, message }) => notice("bad", prefix + invariant, message)),
    run.error && notice(RUN_TONES[run.verdict] ?? "unsure", `${prefix}Stopped early`, run.error.message),
    run.gates.map(({ gate, unit, limit, measured, passed, undecided }) => (undecided
      ? notice("unsure", `${prefix}Gate not judged`, `${gate}: ${undecided}.`)
      : notice(passed ? "good" : "bad", `${prefix}Gate ${passed ? "passed" : "exceeded"}`,
        `${gate}: measured ${amountOf(measured, unit)}, limit ${amountOf(limit, unit)}.`))),
    run.verdict === "regressed" && notice("bad", `${prefix}Worse than the baseline`,
      run.baseline?.changes.filter((change) => change.gated && change.worse).map((change) => change.figure).join(", ")),
  ];
}

function amountOf(value, unit) {
  if (unit === "words") return format.count(value, "word");
  return (unit === "count" ? format.number : format[unit])(value);
}

function timesOf(ratio) {
  return `${ratio.toFixed(2)}×`;
}

/** A value with its interval, which is null for a single repeat. */
function withInterval(value, interval, show) {
  return [show(value), interval && el("span.note", ` (${show(interval.low)} to ${show(interval.high)})`)];
}

/** Nothing unless `--baseline` was given. With nameOf, each row names its run. */
function baselineCard(runs, nameOf) {
  const held = runs.filter((run) => run.baseline);
  if (held.length === 0) return null;
  const { file, tolerance } = held[0].baseline;
  const percent = (ratio) => `${ratio < 1 ? "−" : "+"}${(100 * Math.abs(ratio - 1)).toFixed(1)}%`;
  const amount = (key) => numberColumn(format.heading(key), (row) => row, (row) => amountOf(row[key], row.unit));
  return card("baseline", "Against the baseline",
    `${file}. A gated figure fails if it is worse beyond the noise and a tolerance of ${format.percent(100 * tolerance)}.`,
    table([
      nameOf && textColumn("Run", (row) => el("span.name", nameOf(row.run))),
      textColumn("Figure", (row) => row.figure),
      amount("before"),
      amount("after"),
      numberColumn("Change", (row) => (row.ratio == null ? null : row), (row) => withInterval(row.ratio, row.interval, percent)),
      textColumn("Gate", (row) => row.gated && (row.worse ? badge("bad", "worse") : badge("good", "passed"))),
    ], held.flatMap((run) => run.baseline.changes.map((change) => ({ ...change, run })))));
}

/** Nothing unless the workload is a heap dump. */
function shapeCard(shape) {
  return shape && Object.keys(shape).length > 0 && card("shape", "The dump's heap", "Its shape is real; what the mutators do with it is not.",
    facts(Object.entries(shape).map(([key, value]) => [format.heading(key.replace(/Bytes$/, "")), (/bytes$/i.test(key) ? format.bytes : format.number)(value)])));
}

function warningNotice(warnings) {
  return warnings.length > 0 && el("details.notice.unsure", { id: "warnings", open: warnings.length <= UNFOLDED_WARNINGS },
    el("summary", el("strong", "Read with care"), format.count(warnings.length, "warning")),
    el("ul", warnings.map((warning) => el("li", warning))));
}
