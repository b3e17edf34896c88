// Horizontal bars, each with its name and value written beside it. A bar is { category, label, pen, value }.

function barChart({ axis, bars }) {
  if (bars.length === 0) return el("p.empty", "Nothing to draw.");
  const show = axis.show ?? format.number;
  const { share, caption } = axis.log ? logBars(bars, show) : linearBars(bars);
  const labelled = distinct(bars.map((bar) => bar.label)).length > 1;
  const groups = distinct(bars.map((bar) => bar.category)).map((name) => bars.filter((bar) => bar.category === name));
  return el("div.chart.bars",
    groups.map((group) => [
      group.map((bar, index) => [
        el("span.category", index === 0 && bar.category),
        el("span.note", labelled && bar.label),
        el("span.track",
          el(bar.pen.hollow ? "span.bar.predicted" : "span.bar",
            { style: { "--pen": `var(${bar.pen.colour})`, width: `${100 * Math.max(0, share(bar.value))}%` } }),
          show(bar.value)),
      ]),
      el("span.gap"),
    ]),
    el("span.axis-label", axis.label + caption));
}

function linearBars(bars) {
  const longest = greatest(bars.map((bar) => bar.value)) || 1;
  return { share: (value) => value / longest, caption: "" };
}

/** A log scale has no zero, so the caption says where the bars start. */
function logBars(bars, show) {
  const values = bars.map((bar) => bar.value).filter((value) => value > 0);
  if (values.length === 0) return linearBars(bars);
  const start = 10 ** (Math.ceil(Math.log10(Math.min(...values))) - 1);
  const longest = Math.log(greatest(values) / start);
  return {
    share: (value) => (value > 0 ? Math.log(value / start) / longest : 0),
    caption: `, log scale from ${show(start)}`,
  };
}
