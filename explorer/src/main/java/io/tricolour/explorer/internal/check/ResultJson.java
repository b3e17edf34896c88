package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.Invariant;
import io.tricolour.explorer.internal.scenario.Family;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.story.Story;
import org.jspecify.annotations.Nullable;

/** The entries of {@code results} in the JSON of {@code check} and {@code replay}. */
public final class ResultJson {
    private ResultJson() {}

    /** With {@code raw}, a story has its minor steps too, and each step its accesses to memory. */
    public static ObjectNode of(CheckResult result, boolean raw) {
        Result search = result.search();
        ObjectNode json = of(result.check(), result.verdictLabel(), result.story(), raw);
        json.put("states", search.states()).put("seconds", Math.round(result.seconds() * 1000) / 1000.0);
        json.put("bounds", search.bounds()).put("reason", search.reason());
        if (result.check().programs() instanceof Programs.Any) {
            ArrayNode cleared = json.putArray("cleared");
            result.cleared()
                    .forEach(bound ->
                            cleared.add(Counterexample.toJson(bound.bounds()).put("states", bound.states())));
        }
        ArrayNode outcomes = json.putArray("outcomes");
        search.outcomes().forEach(outcome -> outcome.forEach(outcomes.addObject()::put));
        return json;
    }

    /** The keys that need no search. */
    public static ObjectNode of(Check check, String verdict, @Nullable Story story, boolean raw) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("id", check.id()).put("scenario", check.programs().name());
        json.put("family", check.family().map(Family::name).orElse(null))
                .put("collector", check.collector().name())
                .put("fault", check.fault());
        check.options().forEach(json.putObject("options")::put);
        Invariant only = check.only();
        json.put("memory", check.memoryLabel()).put("only", only == null ? null : only.label());
        if (check.programs() instanceof Programs.Any any) {
            json.set("anyProgram", Counterexample.toJson(any.bounds()));
        } else if (story != null && check.programs() instanceof Programs.Given given) {
            json.put("source", given.scenario().text());
        }
        json.put("verdict", verdict);
        json.set("violation", story == null ? null : of(story, raw));
        return json;
    }

    private static ObjectNode of(Story story, boolean raw) {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode json = mapper.createObjectNode();
        json.put("invariant", story.invariant()).put("message", story.message());
        json.set("threads", mapper.valueToTree(story.threads()));
        json.set("offending", mapper.valueToTree(story.offending()));
        json.set("reorderings", mapper.valueToTree(story.reorderings()));
        json.put("loop", story.loop());
        json.set("start", mapper.valueToTree(story.start()));
        ArrayNode steps = json.putArray("steps");
        for (Story.Step step : raw ? story.steps() : story.plot()) {
            ObjectNode entry = steps.addObject();
            entry.put("thread", step.thread()).put("text", step.text()).put("line", step.line());
            entry.put("phase", step.graph().phase()).set("graph", mapper.valueToTree(step.graph()));
            if (step.stale() != null) {
                entry.set("stale", mapper.valueToTree(step.stale()));
            }
            if (raw) {
                entry.put("minor", step.minor());
                entry.set("accesses", mapper.valueToTree(step.accesses()));
            }
        }
        return json;
    }
}
