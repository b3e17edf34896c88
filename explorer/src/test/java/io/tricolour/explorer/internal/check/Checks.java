package io.tricolour.explorer.internal.check;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import io.tricolour.explorer.internal.scenario.ScenarioFiles;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;

/** Checks for the tests of this package. */
final class Checks {
    private Checks() {}

    static Scenario resource(String name) throws URISyntaxException {
        return ScenarioFiles.read(Path.of(Checks.class.getResource(name + ".gc").toURI()));
    }

    static Check faulty(String collector, String fault, String scenario, MemoryModel memory) {
        return faulty(collector, fault, new Programs.Given(ScenarioFamilies.scenario(scenario)), memory);
    }

    static Check faulty(String collector, String fault, Programs programs, MemoryModel memory) {
        return new Check(programs, Faults.resolve(collector, fault), fault, Map.of(), memory, null);
    }
}
