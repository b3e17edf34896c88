package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.Promise;
import io.tricolour.core.internal.machine.Providers;
import io.tricolour.explorer.internal.memory.Move;
import io.tricolour.explorer.internal.program.AnyProgram;
import io.tricolour.explorer.internal.program.Geometry;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import java.util.List;
import java.util.Optional;

/**
 * All that is needed to see a failure again, which {@link CounterexampleReader} reads back.
 *
 * @param invariant what the schedule broke when it was saved
 */
public record Counterexample(Check check, String invariant, List<Move> schedule) {
    static final String FORMAT = "tricolour-counterexample";
    static final int VERSION = 3;

    /** The text of its scenario; a search of any program has none. */
    public Optional<String> source() {
        return check.programs() instanceof Programs.Given given
                ? Optional.of(given.scenario().text())
                : Optional.empty();
    }

    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        Geometry geometry = check.programs() instanceof Programs.Given given ? given.geometry() : null;
        json.put("format", FORMAT).put("version", VERSION);
        json.put("collector", check.collector().name()).put("fault", check.fault());
        json.put("plugin", Providers.isPlugin(check.collector().name()));
        check.options().forEach(json.putObject("options")::put);
        Promise only = check.only();
        json.put("memory", check.memoryLabel()).put("only", only == null ? null : only.label());
        json.put("invariant", invariant);
        if (geometry != null) {
            json.set("geometry", ResultJson.tree(geometry));
        }
        if (check.programs() instanceof Programs.Given given) {
            json.put("scenario", given.name()).put("cycles", given.scenario().cycles());
            given.scenario().text().lines().forEach(json.putArray("source")::add);
        } else if (check.programs() instanceof Programs.Any any) {
            json.set("anyProgram", toJson(any.bounds()));
        }
        ScheduleText.of(schedule).forEach(json.putArray("schedule")::add);
        return json;
    }

    /** The search that found it. The schedule may have needed only some of the scenario's cycles; this has them all. */
    public Check search() {
        if (!(check.programs() instanceof Programs.Given given)) {
            return check;
        }
        Scenario cut = given.scenario();
        Programs whole = new Programs.Given(ScenarioParser.parse(cut.name(), cut.file(), cut.text()), given.geometry());
        return new Check(whole, check.collector(), check.fault(), check.options(), check.memory(), check.only());
    }

    /** A bound that was left out is null. */
    static ObjectNode toJson(AnyProgram bounds) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("objects", bounds.objects())
                .put("mutators", bounds.mutators())
                .put("locals", bounds.locals())
                .put("operations", bounds.operations() == AnyProgram.UNBOUNDED ? null : bounds.operations())
                .put("cycles", bounds.cycles() == AnyProgram.UNBOUNDED ? null : bounds.cycles());
        return bounds.weak() ? json.put("weak", true) : json;
    }
}
