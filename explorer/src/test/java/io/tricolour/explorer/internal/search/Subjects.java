package io.tricolour.explorer.internal.search;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Programs;
import io.tricolour.explorer.internal.program.Subject;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioParser;
import java.util.Map;

/** Short ways to name a subject. */
final class Subjects {
    static final String ONE_STORE = "global g; thread t:; x = new 1 value 7; g = x; n = x.value";

    private Subjects() {}

    /** {@code dijkstra}, or with a fault {@code dijkstra:no-barrier}. */
    static CollectorType collector(String name) {
        String[] parts = name.split(":", 2);
        return Faults.resolve(parts[0], parts.length > 1 ? parts[1] : null);
    }

    static Subject of(CollectorType collector, Scenario scenario) {
        return new Programs.Given(scenario).subject(collector, Map.of());
    }

    static Subject builtIn(String collector, String scenario) {
        return of(collector(collector), BuiltInScenarios.named(scenario));
    }

    /** Semicolons end lines. */
    static Subject parse(CollectorType collector, String text) {
        return of(collector, ScenarioParser.parse("test", "test.gc", text.replace(';', '\n')));
    }
}
