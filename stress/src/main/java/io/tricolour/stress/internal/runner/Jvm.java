package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Engine;
import java.util.ArrayList;
import java.util.List;

/** The kinds of JVM that tests run in. Tests of one kind share a JVM, unless it says otherwise. */
enum Jvm {
    /** Lincheck redefines classes for each test, and the optimising compiler would never catch up. */
    MODEL_CHECKER(Engine.LINCHECK, "-XX:TieredStopAtLevel=1"),
    /** Kept apart from the model checker, because Lincheck's stress mode redefines every class that is loaded. */
    LINCHECK_STRESS(Engine.LINCHECK, "-XX:TieredStopAtLevel=1"),
    /** One for each race, so that the JIT sees one collector and one memory, as in a real run. */
    RACE(Engine.JCSTRESS, "-XX:-RestrictContended"),
    SCENARIO_RACES(Engine.JCSTRESS, "-XX:-RestrictContended"),
    SOAK(Engine.SOAK);

    final Engine engine;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> ownOptions;

    Jvm(Engine engine, String... ownOptions) {
        this.engine = engine;
        this.ownOptions = List.of(ownOptions);
    }

    boolean isShared() {
        return this != RACE;
    }

    List<String> options() {
        // Standard output carries the results, so the JVM must keep off it.
        List<String> options =
                new ArrayList<>(List.of("-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"));
        options.addAll(List.of("-XX:+EnableDynamicAgentLoading", "-Xmn64m"));
        options.addAll(ownOptions);
        return options;
    }
}
