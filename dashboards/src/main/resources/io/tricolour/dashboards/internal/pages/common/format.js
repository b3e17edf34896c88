// Numbers as text, the same in every locale.

const MISSING = "–";

const format = {
  /** Whole numbers exactly, others to three significant digits or to the unit. */
  number(value) {
    if (!Number.isFinite(value)) return MISSING;
    const digits = Math.abs(value) >= 100 || Number.isInteger(value)
      ? { maximumFractionDigits: 0 }
      : { maximumSignificantDigits: 3 };
    return value.toLocaleString("en-US", digits);
  },

  /** For an axis, where room is short: 20k, 1.5M. */
  compact(value) {
    if (Math.abs(value) < 1e4) return value.toLocaleString("en-US", { maximumSignificantDigits: 6 });
    return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 })
      .replace("K", "k").replace("B", "G");
  },

  micros(value) {
    if (value === 0) return "0 µs";
    return scaled(value * 1000, 1000, ["ns", "µs", "ms", "s"]);
  },

  seconds: (value) => (value === 0 ? "0 s" : format.micros(value * 1e6)),

  bytes: (value) => scaled(value, 1024, ["B", "KB", "MB", "GB", "TB"]),

  percent: (value) => (Number.isFinite(value) ? `${format.number(value)}%` : MISSING),

  /** "1 state", "2 states". */
  count: (value, noun) => `${format.number(value)} ${noun}${value === 1 ? "" : "s"}`,

  /** A key such as "words-copied" or "pageFaults" as a heading. */
  heading(key) {
    const words = key.replace(/([a-z])([A-Z])(?=[a-z])/g, (_, a, b) => `${a} ${b.toLowerCase()}`).replace(/[-_]/g, " ");
    return words.charAt(0).toUpperCase() + words.slice(1);
  },

  /** An object as "key=value" words. */
  settings: (object) => Object.entries(object ?? {}).map(([key, value]) => `${key}=${value}`).join(" "),
};

function scaled(value, step, units) {
  if (!Number.isFinite(value)) return MISSING;
  let unit = 0;
  for (; Math.abs(value) >= step - 0.5 && unit < units.length - 1; unit++) value /= step;
  return `${format.number(value)} ${units[unit]}`;
}
