// The report of `check`: one counterexample at a time, and the verdict of every search.

const VERDICT_TONES = { safe: "good", violated: "bad", inconclusive: "unsure" };

function subjectOf({ scenario, collector, fault }) {
  return `${scenario} under ${collector}${fault ? ` with fault ${fault}` : ""}`;
}

/** The worst of the verdicts. Nothing checked is not safe. */
function overallVerdict(results) {
  if (results.some((one) => one.verdict === "violated")) return "violated";
  return results.length > 0 && results.every((one) => one.verdict === "safe") ? "safe" : "inconclusive";
}

function headline(results) {
  if (results.length === 0) return "Nothing was checked";
  if (results.length === 1) return subjectOf(results[0]);
  return ["violated", "inconclusive", "safe"]
    .map((verdict) => [results.filter((one) => one.verdict === verdict).length, verdict])
    .filter(([count]) => count > 0)
    .map(([count, verdict]) => `${count} ${verdict}`)
    .join(", ");
}

/** Returns the card, whose tell(result) switches to that result's story. */
function counterexampleCard(first) {
  const section = el("section.card", { id: "counterexample" });
  let story;
  section.tell = (one) => {
    story = storyView(one.violation, one.source);
    fill(section,
      el("div.row", el("h2", `Counterexample: ${subjectOf(one)}`), el("span.note.hint", "Step with the ← and → keys")),
      notice("bad", `${SIGNS.bad} ${one.violation.invariant}`, one.violation.message),
      story);
  };
  section.tell(first);
  document.addEventListener("keydown", (event) => story.press(event));
  return section;
}

function findingOf(one, counterexample) {
  if (one.verdict === "inconclusive") return one.reason;
  if (one.violation) {
    const tell = () => {
      counterexample.tell(one);
      counterexample.scrollIntoView();
    };
    return el("div.row", el("code", one.violation.invariant),
      el("button", { click: tell }, "Show story"));
  }
  const outcomes = (one.outcomes ?? []).map(format.settings).filter(Boolean);
  return outcomes.length > 0 && el("details",
    el("summary", format.count(outcomes.length, "outcome")),
    el("pre", outcomes.join("\n")));
}

function resultsCard(results, counterexample) {
  return card("results", "Searches", null, table([
    textColumn("Scenario", (one) => one.scenario),
    textColumn("Collector", (one) => one.collector),
    results.some((one) => one.fault) && textColumn("Fault", (one) => one.fault ?? MISSING),
    results.some((one) => one.memory) && textColumn("Memory", (one) => one.memory),
    numberColumn("States", (one) => one.states),
    numberColumn("Time", (one) => one.seconds, format.seconds),
    textColumn("Verdict", (one) => badge(VERDICT_TONES[one.verdict], one.verdict)),
    textColumn("Found", (one) => findingOf(one, counterexample)),
  ], results));
}

function showCheck(results) {
  const verdict = overallVerdict(results);
  const violated = results.find((one) => one.violation);
  const counterexample = violated && counterexampleCard(violated);
  const states = results.reduce((sum, one) => sum + (one.states ?? 0), 0);
  const unfinished = results.filter((one) => one.verdict === "inconclusive").length;
  showPage({
    command: "check",
    title: headline(results),
    status: badge(VERDICT_TONES[verdict], verdict),
    subtitle: states > 0 && `${format.count(states, "state")} visited.`,
  },
  verdict === "safe" && notice("good", "No violation.", "Each search below visited every interleaving within its bounds."),
  unfinished > 0 && notice("unsure", "Not shown to be safe.",
    `${unfinished} of the searches stopped early, so a violation may lie in the states that were not visited.`),
  counterexample,
  results.length > 0 && resultsCard(results, counterexample));
}

showCheck(result.results);
