// The report of `check`: one counterexample at a time, and the verdict of every search.

const VERDICT_TONES = { safe: "good", violated: "bad", inconclusive: "unsure" };

function subjectOf({ scenario, collector, fault }) {
  return `${scenario} under ${collector}${fault ? ` with fault ${fault}` : ""}`;
}

function settingsOf({ options, memory, only }) {
  return [memory && `memory ${memory}`, format.settings(options), only && `only ${only}`].filter(Boolean).join(", ");
}

/** A self-test wants some searches to end in a violation. A search that stopped early neither passes nor fails. */
function selfTestBadge(results, whole = true) {
  if (results.some((one) => !one.passed && one.verdict !== "inconclusive")) return badge("bad", "failed");
  return whole && results.every((one) => one.passed) ? badge("good", "passed") : badge("unsure", "inconclusive");
}

/** The worst of the verdicts. Nothing checked is not safe. A search that was cut short counts for nothing. */
function overallVerdict(results) {
  if (results.some((one) => one.verdict === "violated")) return "violated";
  const asked = results.filter((one) => !one.cutShort);
  return asked.length > 0 && asked.every((one) => one.verdict === "safe") ? "safe" : "inconclusive";
}

function headline(results) {
  if (results.length === 0) return "Nothing was checked";
  if (results.length === 1) return subjectOf(results[0]);
  return ["violated", "inconclusive", "safe"]
    .map((verdict) => [results.filter((one) => one.verdict === verdict).length, verdict])
    .filter(([count]) => count > 0)
    .map(([count, verdict]) => `${count} ${results[0].sampled && verdict === "safe" ? "with nothing found" : verdict}`)
    .join(", ");
}

/** Returns the cards in one element, whose tell(result) switches to that result's story. */
function counterexampleCards(first, alone) {
  const section = el("div.stack");
  let story;
  section.tell = (one) => {
    story = storyView(one.violation, one.source);
    fill(section, el("section.card", { id: "counterexample" },
      el("div.row", el("h2", alone ? "Counterexample" : `Counterexample: ${subjectOf(one)}`), el("span.note.hint", "Step with the ← and → keys")),
      notice(VERDICT_TONES[one.verdict], one.violation.invariant, one.violation.message),
      story.view),
    el("div.columns", story.cards));
  };
  section.tell(first);
  document.addEventListener("keydown", (event) => story.press(event));
  return section;
}

function outcomesOf({ outcomes = [] }) {
  return outcomes.map(format.settings).filter(Boolean);
}

function sampleOf({ rounds, steps, seconds, seed }) {
  return `${format.count(rounds, "round")} of seed ${seed}: ${format.count(steps, "step")} in ${format.seconds(seconds)}`;
}

/** A hunt's "safe" only means that its rounds found nothing. */
function verdictBadge(verdict, sampled) {
  return badge(VERDICT_TONES[verdict], sampled && verdict === "safe" ? "nothing found" : verdict);
}

function bound(most, noun) {
  return most == null ? `any number of ${noun}s` : format.count(most, noun);
}

/** All that is known of the only search. Outcomes are complete only if it was safe. */
function searchCard(one) {
  const outcomes = one.verdict === "safe" ? outcomesOf(one) : [];
  return card("results", "Search", null, facts([
    ["Verdict", verdictBadge(one.verdict, one.sampled)],
    ["Reason", one.verdict === "inconclusive" && one.reason],
    ["Bounds", one.bounds],
    ["Cleared", one.cleared?.map(({ operations, cycles }) => `${bound(operations, "operation")}, ${bound(cycles, "cycle")}`).join("; ")],
    ["Visited", one.states != null && `${format.count(one.states, "state")} in ${format.seconds(one.seconds)}`],
    ["Sampled", one.sampled && sampleOf(one)],
    ["Outcomes", outcomes.length > 0 && el("pre", outcomes.join("\n"))],
  ]));
}

function findingOf(one, counterexample) {
  if (one.violation) {
    const tell = () => {
      counterexample.tell(one);
      counterexample.scrollIntoView();
    };
    return el("div.row", el("code", one.violation.invariant), el("button", { click: tell }, "Show story"));
  }
  if (one.verdict === "inconclusive") return one.reason;
  if (one.sampled) return sampleOf(one);
  const outcomes = outcomesOf(one);
  return el("details",
    el("summary", outcomes.length > 0 ? `${format.count(outcomes.length, "outcome")}, and the bounds` : "The bounds"),
    el("p.note", one.bounds),
    el("pre", outcomes.join("\n")));
}

function resultsCard(results, counterexample) {
  return card("results", "Searches", null, table([
    textColumn("Scenario", (one) => el("span.name", one.scenario)),
    textColumn("Collector", (one) => el("span.name", one.collector)),
    results.some((one) => one.fault) && textColumn("Fault", (one) => el("span.name", one.fault ?? MISSING)),
    textColumn("Settings", settingsOf),
    results[0].sampled ? numberColumn("Steps", (one) => one.steps) : numberColumn("States", (one) => one.states),
    numberColumn("Time", (one) => one.seconds, format.seconds),
    textColumn("Verdict", (one) => verdictBadge(one.verdict, one.sampled)),
    results[0].expected && textColumn("Self-test", (one) => selfTestBadge([one])),
    textColumn("Found", (one) => findingOf(one, counterexample)),
  ], results));
}

/** Rounded down, so that only all is 100%. */
function shareOf({ ran, branches }) {
  return `${branches === 0 ? 100 : Math.floor((1000 * ran) / branches) / 10}% (${ran} of ${branches})`;
}

function gapsOf(collector) {
  const heading = `${collector.name}: ${shareOf(collector)} of the branches ran`;
  if (collector.missed.length === 0) return el("p", heading);
  return el("details",
    el("summary", heading),
    table([
      textColumn("Not run", (gap) => el("code", gap.line == null ? gap.file : `${gap.file}:${gap.line}`)),
      textColumn("Method", (gap) => el("code", gap.method)),
      textColumn("Missed", (gap) => [gap.branches > 0 && `${gap.missed} of ${gap.branches} branches`, !gap.called && "never called"]
        .filter(Boolean).join(", ")),
    ], collector.missed));
}

function coverageCard({ collectors }) {
  return card("coverage", "Coverage", "The verdict says nothing about code that did not run.",
    collectors.map(gapsOf));
}

/** What went wrong comes first, then what is in doubt. */
function byGravity(results) {
  const rank = (one) => (one.verdict === "inconclusive" ? 1 : (one.passed ?? one.verdict === "safe") ? 2 : 0);
  return [...results].sort((a, b) => rank(a) - rank(b));
}

function showCheck(results) {
  const empty = result.emptyPromises ?? [];
  const gaps = result.inconclusive ?? [];
  const searched = overallVerdict(results);
  const verdict = searched === "safe" && (gaps.length > 0 || empty.some((one) => one.inconclusive)) ? "inconclusive" : searched;
  const selfTest = results.some((one) => one.expected);
  const sampled = results.some((one) => one.sampled);
  const gravest = results.find((one) => one.violation);
  const counterexample = gravest && counterexampleCards(gravest, results.length === 1);
  const states = results.reduce((sum, one) => sum + (one.states ?? 0), 0);
  const unfinished = results.filter((one) => one.verdict === "inconclusive").length;
  showPage({
    command: sampled ? "hunt" : "check",
    title: selfTest ? `Self-test: ${results.filter((one) => one.passed).length} of ${results.length} as expected` : headline(results),
    status: selfTest ? selfTestBadge(results, gaps.length === 0) : verdictBadge(verdict, sampled),
    subtitle: [states > 0 && `${format.count(states, "state")} visited`, results.length === 1 && settingsOf(results[0])]
      .filter(Boolean).join(" · "),
  },
  verdict === "safe" && !selfTest && notice("good", "No violation.",
    sampled ? "A hunt only samples: a bug that no round reached is still there."
      : `Every interleaving within the bounds below was visited${unfinished > 0 ? ", but for the searches that were cut short" : ""}.`),
  unfinished > 0 && notice("unsure", "Not shown to be safe.",
    `${results.length === 1 ? "The search" : `${unfinished} of the searches`} did not finish, so there may be a violation that was not found.`),
  gaps.map((gap) => notice("unsure", "Inconclusive:", `${gap}.`)),
  empty.map(({ name, invariant, reason }) => notice("unsure", `${name} promises ${invariant}, which never applied:`, `${reason}.`)),
  counterexample,
  results.length === 1 && searchCard(results[0]),
  results.length > 1 && resultsCard(results, counterexample),
  result.notSupported?.length > 0 && card("unsupported", "Not supported",
    "These were not searched, as their collectors have no weak references.", el("p.name", result.notSupported.join(", "))),
  result.coverage && coverageCard(result.coverage));
}

showCheck(byGravity(result.results));
