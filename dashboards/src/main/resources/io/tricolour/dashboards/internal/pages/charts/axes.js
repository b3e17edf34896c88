// Axes for uPlot. An axis is { label, log, show, tick, range, ticks }: `show` writes a value in full and `tick`
// beside the axis, `range` maps the data's least and greatest value to the axis's, and `ticks` fixes where ticks go.

const LOG_DISTRIBUTION = 3;

function uplotScale(axis, vertical) {
  const range = axis.range ?? (axis.log ? logRange(vertical) : linearRange(vertical));
  return {
    time: false,
    distr: axis.log ? LOG_DISTRIBUTION : 1,
    range: (_, min, max) => (min == null ? [1, 10] : range(min, max)),
  };
}

/** A vertical axis takes in zero, so that a small difference does not look large. */
function linearRange(vertical) {
  return (min, max) => {
    if (vertical) return [Math.min(0, min * 1.06), max > 0 ? max * 1.06 : 1];
    return min < max ? [min, max] : [min - 1, max + 1];
  };
}

function logRange(vertical) {
  return (min, max) => {
    if (!vertical && min < max) return [min, max];
    const low = 10 ** Math.floor(Math.log10(min));
    return [low, Math.max(10 * low, 10 ** Math.ceil(Math.log10(max)))];
  };
}

/** Powers of ten, with 2 and 5 between them where there are few. */
function logTicks(min, max) {
  const multiples = max / min > 200 ? [1] : [1, 2, 5];
  const ticks = [];
  for (let power = Math.floor(Math.log10(min)); power <= Math.log10(max) + 1e-9; power++) {
    ticks.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
  }
  const inside = ticks.filter((tick) => tick >= min * 0.999 && tick <= max * 1.001);
  return inside.length >= 2 ? inside : [min, max];
}

function uplotAxis(axis, vertical) {
  const font = `12px ${themeValue("--sans")}`;
  const options = {
    label: axis.label,
    font,
    labelFont: font,
    labelSize: 20,
    size: vertical ? 58 : 30,
    space: vertical ? 36 : 70,
    stroke: () => themeValue("--faint"),
    grid: { stroke: () => themeValue("--grid"), width: 1 },
    ticks: { stroke: () => themeValue("--rule"), width: 1, size: 4 },
    filter: (_, ticks) => ticks,
    values: (_, ticks) => ticks.map((tick) => (axis.tick ?? format.compact)(tick)),
  };
  const ticks = axis.ticks ?? (axis.log && logTicks);
  if (ticks) options.splits = (_, __, min, max) => ticks(min, max);
  return options;
}
