package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.Promise;
import io.tricolour.explorer.internal.scenario.Family;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.story.Story;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of {@code results} in the JSON of {@code check} and {@code replay}. */
public final class ResultJson {
    private ResultJson() {}

    /** Apart, since it takes a while to start and text needs none. */
    private static final class Mapper {
        static final ObjectMapper INSTANCE = new ObjectMapper();
    }

    /** A record as an object with its components for keys. */
    public static ObjectNode tree(Object value) {
        return Mapper.INSTANCE.valueToTree(value);
    }

    /** With {@code raw}, a story has its minor steps too, and each step its accesses to memory. */
    public static ObjectNode of(CheckResult result, boolean raw) {
        Result search = result.search();
        ObjectNode json = of(result.check(), result.verdict().label(), result.story(), raw);
        json.put("states", search.states()).put("seconds", Math.round(result.seconds() * 1000) / 1000.0);
        json.put("bounds", search.bounds()).put("reason", search.reason());
        if (result.check().programs() instanceof Programs.Any) {
            ArrayNode cleared = json.putArray("cleared");
            result.cleared()
                    .forEach(bound ->
                            cleared.add(Counterexample.toJson(bound.bounds()).put("states", bound.states())));
        }
        if (result.check().programs() instanceof Programs.Varied) {
            json.set("programs", tree(result.varied()));
            Counterexample found = result.counterexample();
            json.put("source", found == null ? null : found.source().orElseThrow());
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
        Promise only = check.only();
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
        ObjectNode json = tree(story);
        ArrayNode steps = json.withArrayProperty("steps");
        steps.removeIf(step -> !raw && step.path("minor").booleanValue());
        for (JsonNode step : steps) {
            ObjectNode entry = ((ObjectNode) step).set("phase", step.at("/graph/phase"));
            entry.remove(raw ? List.of() : List.of("minor", "accesses"));
            entry.remove(step.path("stale").isNull() ? List.of("stale") : List.of());
        }
        return json;
    }
}
