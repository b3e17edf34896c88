// The report of `experiment`: each claim with its prediction, its measurement, its charts and its rows.

/** A table with more rows than this starts folded, if there is a chart to look at. */
const UNFOLDED_ROWS = 12;

function holdsBadge(experiment) {
  return experiment.holds ? badge("good", "holds") : badge("bad", "does not hold");
}

function experimentCard(experiment, index) {
  const charts = experiment.charts ?? [];
  return el("section.card", { id: `experiment-${index}` },
    el("div.row", el("h2", experiment.name), holdsBadge(experiment)),
    facts([
      ["Claim", experiment.claim],
      ["Source", experiment.source],
      ["Predicted", experiment.prediction],
      ["Measured", experiment.measurement],
      [experiment.holds ? "Note" : "Why not", experiment.reason],
    ]),
    el("div.columns", charts.map((chart) => el("div.figure", el("h3", chart.title), drawChart(chart, experiment.rows)))),
    el("details", { open: charts.length === 0 || experiment.rows.length <= UNFOLDED_ROWS ? "" : null },
      el("summary", format.count(experiment.rows.length, "row")),
      rowTables(experiment)));
}

/** One table for each set of columns, since an experiment may measure several things. */
function rowTables({ rows, columns: headings = {} }) {
  const shapeOf = (row) => JSON.stringify(Object.keys(row));
  return el("div.stack", distinct(rows.map(shapeOf)).map((shape) => {
    const alike = rows.filter((row) => shapeOf(row) === shape);
    return table(Object.keys(alike[0]).map((key) => {
      const heading = headings?.[key] ?? format.heading(key);
      return alike.every((row) => row[key] == null || typeof row[key] === "number")
        ? numberColumn(heading, (row) => row[key], cellText)
        : textColumn(heading, (row) => cellText(row[key]));
    }), alike);
  }));
}

function cellText(value) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") {
    return value.toLocaleString("en-US", Math.abs(value) < 1 ? { maximumSignificantDigits: 4 } : {});
  }
  return value ?? MISSING;
}

function drawChart(chart, allRows) {
  const wanted = Object.entries(chart.where ?? {});
  const rows = allRows.filter((row) => row[chart.x] != null && wanted.every(([key, value]) => row[key] === value));
  const series = seriesOf(chart, rows);
  const y = { label: chart.yLabel, log: chart.logY, show: cellText };
  if (chart.kind === "bar") {
    const bars = series.flatMap(({ label, pen, points }) =>
      points.map(([category, value]) => ({ category: cellText(category), label, pen, value })));
    return barChart({ axis: y, bars });
  }
  return lineChart({ x: { label: chart.xLabel, log: chart.logX, show: cellText }, y, series });
}

/** One series for each column and group. A prediction has the colour of the measurement of the same rank. */
function seriesOf(chart, rows) {
  const groupOf = (row) => (chart.groupBy ? cellText(row[chart.groupBy]) : "");
  const measured = chart.series.filter((column) => !column.predicted);
  const predicted = chart.series.filter((column) => column.predicted);
  const pensInGroup = Math.max(measured.length, predicted.length);
  const measuredPen = predicted.length > 0 ? pens.measured : pens.nth;
  return distinct(rows.map(groupOf)).flatMap((group, groupIndex) => chart.series.map((column) => {
    const rank = groupIndex * pensInGroup + (column.predicted ? predicted : measured).indexOf(column);
    return {
      label: [group, (!group || chart.series.length > 1) && column.label].filter(Boolean).join(", "),
      pen: column.predicted ? pens.predicted(rank) : measuredPen(rank),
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
    title: only ? `Experiment ${only.name}` : `${holding} of ${experiments.length} claims hold`,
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
