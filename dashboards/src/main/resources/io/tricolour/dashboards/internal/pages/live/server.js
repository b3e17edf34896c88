// The live page's line to its server.

const POLL_MILLIS = { watching: 200, idle: 1000 };

/** A request that takes longer finds the JVM suspended or starved. It is left open, and may yet be answered. */
const SILENCE_MILLIS = 2000;
const FAILURES_UNTIL_GONE = 3;

/** Null if the request failed. */
function ask(path) {
  return fetch(path).then((response) => response.json()).catch(() => null);
}

function sleep(millis) {
  return new Promise((resume) => setTimeout(resume, millis));
}

/**
 * Gives onAnswer each answer, and onContact one of "answering", "not answering" and "the server has gone". It asks
 * less often while isIdle(), and stops only when the run has ended and its server has gone too.
 */
function followServer({ isIdle, onAnswer, onContact }) {
  let process;
  let ended = false;

  function take(answer) {
    if ((process ??= answer.process) !== answer.process) return location.reload();
    ended ||= answer.outcome != null;
    onAnswer(answer);
  }

  async function poll() {
    for (let failures = 0; !(ended && failures >= FAILURES_UNTIL_GONE);) {
      const silence = setTimeout(onContact, SILENCE_MILLIS, "not answering");
      const answer = await ask("live.json");
      clearTimeout(silence);
      failures = answer ? 0 : failures + 1;
      if (answer) take(answer);
      onContact(answer ? "answering" : failures < FAILURES_UNTIL_GONE ? "not answering" : "the server has gone");
      await sleep(ended || isIdle() || failures >= FAILURES_UNTIL_GONE ? POLL_MILLIS.idle : POLL_MILLIS.watching);
    }
  }

  async function awaitOutcome() {
    while (!ended) {
      const answer = await ask("outcome.json");
      if (answer?.outcome) take(answer);
      if (!answer) await sleep(POLL_MILLIS.idle);
    }
  }

  awaitOutcome();
  poll();
}
