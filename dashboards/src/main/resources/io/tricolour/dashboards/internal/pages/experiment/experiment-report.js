// The report of `experiment`: each claim with its prediction, its measurement, its charts and its rows.

/** A table with more rows than this starts folded, if there is a chart to look at. */
const UNFOLDED_ROWS = 12;

function holdsBadge({ holds, parts = [] }) {
  if (holds) return badge("good", "holds");
  return parts.some((part) => part.holds) ? badge("unsure", "holds only in part") : badge("bad", "does not hold here");
}

function experimentCard(experiment, index) {
  const charts = (experiment.charts ?? []).map((chart) =>
    el("div.figure", el("h3", chart.title),
      chart.kind === "designs" ? designGrid(experiment.rows, experiment.stories) : drawChart(chart, experiment.rows)));
  const rows = el("details", { open: charts.length === 0 || experiment.rows.length <= UNFOLDED_ROWS },
    el("summary", format.count(experiment.rows.length, "row")),
    rowTable(experiment));
  return el("section.card", { id: `experiment-${index}` },
    el("div.row", el("h2", experiment.name), holdsBadge(experiment)),
    facts([
      ["Claim", experiment.claim],
      ["Predicted", experiment.prediction],
      ...(experiment.parts ?? []).map(({ holds, measurement }) => [holds ? badge("good", "Met") : badge("bad", "Not met"), measurement]),
      ["Reason", experiment.reason],
      ["Note", experiment.note],
    ]),
    charts.length === 1 && rows.open ? el("div.figures", charts, rows) : [el("div.figures", charts), rows]);
}

/** A cell is left empty where a row lacks the column. The numbers of a column all have as many decimals. */
function rowTable({ rows, columns: headings }) {
  return table(distinct(rows.flatMap(Object.keys)).filter((key) => key !== "story").map((key) => {
    const heading = headings?.[key] ?? format.heading(key);
    const values = rows.map((row) => row[key]).filter((value) => value != null);
    if (values.some((value) => typeof value !== "number")) return textColumn(heading, (row) => cellText(row[key]));
    const decimals = greatest(values.map((value) => cellText(value).split(".")[1]?.length ?? 0));
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return numberColumn(heading, (row) => row[key], (value) => value.toLocaleString("en-US", digits));
  }), rows);
}

function cellText(value) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") {
    return value.toLocaleString("en-US", Math.abs(value) < 0.001 ? { maximumSignificantDigits: 2 } : {});
  }
  return value ?? MISSING;
}

function drawChart(chart, allRows) {
  const wanted = Object.entries(chart.where ?? {});
  const rows = allRows.filter((row) => row[chart.x] != null && wanted.every(([key, value]) => row[key] === value));
  const series = seriesOf(chart, rows);
  const y = { label: chart.yLabel, log: chart.logY, show: cellText };
  if (chart.kind === "bar") {
    const nameOf = (category) => (typeof category === "number" ? `${chart.xLabel} ${cellText(category)}` : cellText(category));
    const bars = series.flatMap(({ label, pen, points }) =>
      points.map(([category, value]) => ({ category: nameOf(category), label, pen, value })));
    return barChart({ axis: { ...y, show: format.number }, bars });
  }
  return lineChart({ x: { label: chart.xLabel, log: chart.logX, show: cellText }, y, series });
}

/** One series for each column and group. Among several, a prediction has the colour of the measurement of its rank. */
function seriesOf(chart, rows) {
  const groupOf = (row) => (chart.groupBy ? cellText(row[chart.groupBy]) : "");
  const measured = chart.series.filter((column) => !column.predicted);
  const predicted = chart.series.filter((column) => column.predicted);
  const pensInGroup = Math.max(measured.length, predicted.length);
  const predictedPen = (rank) => pens.predicted(pensInGroup === 1 && !chart.groupBy ? 1 : rank);
  const measuredPen = predicted.length > 0 ? pens.measured : pens.nth;
  return distinct(rows.map(groupOf)).flatMap((group, groupIndex) => chart.series.map((column) => {
    const rank = groupIndex * pensInGroup + (column.predicted ? predicted : measured).indexOf(column);
    return {
      label: [group, (!group || chart.series.length > 1) && column.label].filter(Boolean).join(", "),
      pen: column.predicted ? predictedPen(rank) : measuredPen(rank),
      points: rows.filter((row) => groupOf(row) === group && typeof row[column.column] === "number")
        .map((row) => [row[chart.x], row[column.column]]),
    };
  })).filter(({ points }) => points.length > 0);
}

function showExperiments(experiments) {
  const holding = experiments.filter((experiment) => experiment.holds).length;
  const only = experiments.length === 1 && experiments[0];
  showPage({
    command: "experiment",
    title: only ? `Experiment ${only.name}` : `${holding} of ${experiments.length} claims hold in full`,
    subtitle: "Textbook claims, measured on the real collectors.",
  },
  !only && card("claims", "Claims", null, table([
    textColumn("Experiment", (one) => el("a.name", { href: `#experiment-${experiments.indexOf(one)}` }, one.name)),
    textColumn("Claim", (one) => one.claim),
    textColumn("Verdict", holdsBadge),
  ], experiments)),
  experiments.map(experimentCard));
}

showExperiments(result.results);
