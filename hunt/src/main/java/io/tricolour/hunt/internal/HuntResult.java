package io.tricolour.hunt.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.explorer.internal.check.ResultJson;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import io.tricolour.explorer.internal.variation.Variation;
import io.tricolour.support.internal.results.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What a hunt came to. Safe only means that the rounds that were drawn found nothing.
 *
 * @param varied what the searches of varied programs did
 * @param seconds of the rounds, without shrinking a failure
 * @param reason why it is inconclusive, as a sentence without its full stop
 */
public record HuntResult(
        Hunt hunt,
        Tally tally,
        Variation.Tally varied,
        double seconds,
        @Nullable Found found,
        @Nullable String reason) {
    /**
     * What the rounds did.
     *
     * @param full the rounds that ended early, as an allocation found no room even in a larger heap
     * @param refused those that ended early, as the collector did not take an object
     * @param cut those that ended early, as they took too much work
     */
    public record Tally(long rounds, long steps, long cycles, long full, long refused, long cut) {
        static final Tally NONE = new Tally(0, 0, 0, 0, 0, 0);

        static Tally of(Simulation round) {
            return new Tally(
                    1,
                    round.effort().busySteps(),
                    round.cycles(),
                    round.ending() == Ending.FULL ? 1 : 0,
                    round.ending() == Ending.REFUSED ? 1 : 0,
                    round.ending() == Ending.CUT ? 1 : 0);
        }

        Tally plus(Tally more) {
            return new Tally(
                    rounds + more.rounds,
                    steps + more.steps,
                    cycles + more.cycles,
                    full + more.full,
                    refused + more.refused,
                    cut + more.cut);
        }

        long endedEarly() {
            return full + refused + cut;
        }
    }

    /**
     * A failure, after shrinking.
     *
     * @param round its number, from 1; null if a search found it
     * @param origin where the program came from, as the lead-in to its story
     */
    public record Found(@Nullable Long round, String origin, Counterexample counterexample, Story story) {}

    public Verdict verdict() {
        return found != null ? Verdict.VIOLATED : reason != null ? Verdict.INCONCLUSIVE : Verdict.SAFE;
    }

    /** The verdict and its cause, in a line. */
    public String summary() {
        if (found != null) {
            return found.story().invariant() + ": " + found.story().message();
        }
        return reason != null ? "inconclusive: " + reason : "nothing found";
    }

    /** The failing round, its program and its story; or nothing. */
    public String storyText(boolean raw) {
        return found == null ? "" : found.origin() + "\n\n" + StoryText.of(found.story(), raw);
    }

    /** With the keys of {@code check}'s results, so that the same report shows it. */
    public ObjectNode toJson(boolean raw) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        if (found != null) {
            json.setAll(ResultJson.of(found.counterexample().check(), "violated", found.story(), raw));
            json.put("round", found.round());
        } else {
            json.put("scenario", "hunt")
                    .put("collector", hunt.collector().name())
                    .put("fault", hunt.fault());
            hunt.options().forEach(json.putObject("options")::put);
            json.putNull("violation");
        }
        json.put("id", hunt.id()).put("verdict", verdict().label());
        json.put("sampled", true).put("seed", hunt.seed()).put("reason", reason);
        json.put("rounds", tally.rounds()).put("steps", tally.steps()).put("cycles", tally.cycles());
        json.put("roundsFull", tally.full())
                .put("roundsRefused", tally.refused())
                .put("roundsCut", tally.cut());
        json.set("programs", ResultJson.tree(varied));
        return json.put("seconds", Math.round(seconds * 1000) / 1000.0);
    }
}
