// A line chart on uPlot. A series is { label, pen, points: [[x, y], ...] }, with x values of its own. With `area`
// it is filled below, and with `level` a hairline carries its last value on to the right edge. A point
// [x, y, low, high] has an interval, and [x, null] breaks the line.

/** Markers nearer than this to the last one are left out, so that they never hide the line. */
const MARKER_SPACING = 44;
const FEW_POINTS = 16;

/** Returns the chart's element, whose update(series) takes new points for the same series. */
function lineChart({ x, y, series, height = 300, empty = "Nothing to draw." }) {
  const holder = el("div.plot", { role: "img", "aria-label": `${y.label} against ${x.label}` });
  const placeholder = el("p.empty", empty);
  const omission = el("p.note");
  const chart = el("div.chart", legend(series.map((one) => [penSample(one.pen), one.label])), holder, placeholder, omission);
  let lines = [];

  const plot = new uPlot({
    width: 600,
    height,
    padding: [10, 28, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: uplotScale(x, false), y: uplotScale(y, true) },
    axes: [uplotAxis(x, false), uplotAxis(y, true)],
    series: [{}, ...series.map(uplotSeries)],
    hooks: { draw: [() => lines.forEach((points, index) => decorate(plot, series[index], points))] },
  }, [[], ...series.map(() => [])], holder);

  chart.update = (latest) => {
    const fits = (value, axis) => Number.isFinite(value) && (!axis.log || value > 0);
    const withGaps = latest.map(({ points }) =>
      points.filter(([a, b]) => fits(a, x) && (b === null || fits(b, y))).sort((a, b) => a[0] - b[0]));
    lines = withGaps.map((points) => points.filter(([, b]) => b !== null));
    const drawn = lines.flat().length;
    const omitted = latest.flatMap(({ points }) => points).length - withGaps.flat().length;
    holder.hidden = drawn === 0;
    placeholder.hidden = drawn > 0;
    fill(omission, omitted > 0 && `Not drawn: ${format.count(omitted, "point")} at zero, which a log scale lacks.`);
    if (drawn > 0) plot.setData(aligned(withGaps));
  };
  chart.update(series);

  addTooltip(plot.over, (left) => describeNearest(plot.posToVal(left, "x"), x, y, series, lines));
  new ResizeObserver(() => holder.clientWidth > 0 && plot.setSize({ width: holder.clientWidth, height })).observe(holder);
  onThemeChange(() => plot.redraw(false, true));
  return chart;
}

function uplotSeries({ pen, area }) {
  return {
    stroke: () => themeValue(pen.colour),
    fill: area ? () => `${themeValue(pen.colour)}22` : undefined,
    width: pen.width,
    dash: pen.dash.map((length) => length * devicePixelRatio),
    points: { show: false },
  };
}

/**
 * uPlot wants one row of x values for all series. An x that a series has twice gets two places in it. A line passes
 * over undefined, and breaks at null.
 */
function aligned(lines) {
  const xs = [];
  const ys = lines.map(() => []);
  const next = lines.map(() => 0);
  for (;;) {
    const x = Math.min(...lines.map((points, index) => points[next[index]]?.[0] ?? Infinity));
    if (x === Infinity) return [xs, ...ys];
    xs.push(x);
    lines.forEach((points, index) => ys[index].push(points[next[index]]?.[0] === x ? points[next[index]++][1] : undefined));
  }
}

function decorate(plot, { pen, level }, points) {
  plot.ctx.save();
  if (level && points.length > 0) drawLevel(plot, pen, points.at(-1));
  points.filter((point) => point[2] != null).forEach((point) => drawInterval(plot, pen, point));
  if (pen.marker != null) drawMarkers(plot, pen, points);
  plot.ctx.restore();
}

function drawLevel(plot, pen, [x, y]) {
  const left = plot.valToPos(x, "x", true);
  plot.ctx.globalAlpha = 0.5;
  plot.ctx.fillStyle = themeValue(pen.colour);
  plot.ctx.fillRect(left, plot.valToPos(y, "y", true) - devicePixelRatio / 2, plot.bbox.left + plot.bbox.width - left, devicePixelRatio);
  plot.ctx.globalAlpha = 1;
}

/** An end that lies off the chart has no cap. */
function drawInterval(plot, pen, [x, , low, high]) {
  const { min, max } = plot.scales.y;
  const [left, cap] = [plot.valToPos(x, "x", true), MARKER_RADIUS * devicePixelRatio];
  const topOf = (value) => plot.valToPos(Math.max(min, Math.min(value, max)), "y", true);
  const caps = [low, high].filter((end) => end >= min && end <= max).map((end) => `M${left - cap} ${topOf(end)}h${2 * cap}`);
  plot.ctx.setLineDash([]);
  plot.ctx.lineWidth = 1.25 * devicePixelRatio;
  plot.ctx.strokeStyle = themeValue(pen.colour);
  plot.ctx.stroke(new Path2D(`M${left} ${topOf(low)}V${topOf(high)}${caps.join("")}`));
}

function drawMarkers(plot, pen, points) {
  const spacing = (points.length > FEW_POINTS ? MARKER_SPACING : 4 * MARKER_RADIUS) * devicePixelRatio;
  let last = [Infinity, Infinity];
  // From the right, since the end of a curve is its extreme and must have its marker.
  for (const [x, y] of [...points].reverse()) {
    const [left, top] = [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)];
    if (Math.hypot(left - last[0], top - last[1]) < spacing) continue;
    drawMarker(plot.ctx, pen, left, top, devicePixelRatio);
    last = [left, top];
  }
}

/** The x of the data that is nearest to `at`, and each series' nearest point to that. */
function describeNearest(at, x, y, series, lines) {
  const distance = (a, b) => Math.abs(x.log ? Math.log(a / b) : a - b);
  const nearest = (points, to) => points.reduce((a, b) => (distance(b[0], to) < distance(a[0], to) ? b : a));
  const [showX, showY] = [x.show ?? format.number, y.show ?? format.number];
  const [chosen] = nearest(lines.flat(), at);
  return [`${x.label}: ${showX(chosen)}`, ...lines.flatMap((points, index) => {
    if (points.length === 0) return [];
    const [pointX, pointY, low, high] = nearest(points, chosen);
    const interval = low == null ? "" : `, ${showY(low)} to ${showY(high)}`;
    const elsewhere = showX(pointX) === showX(chosen) ? "" : ` (at ${showX(pointX)})`;
    return [`${series[index].label}: ${showY(pointY)}${interval}${elsewhere}`];
  })];
}
