package io.tricolour.stress.internal.runner;

import java.util.ArrayList;
import java.util.List;

/** The kinds of JVM that tests run in. Tests of one kind share a JVM, unless it says otherwise. */
enum Jvm {
    /** Lincheck redefines classes for each test, and the optimising compiler would never catch up. */
    MODEL_CHECKER(true, "-XX:TieredStopAtLevel=1"),
    /** Kept apart from the model checker, because Lincheck's stress mode redefines every class that is loaded. */
    LINCHECK_STRESS(true, "-XX:TieredStopAtLevel=1"),
    /** One for each race, so that the JIT sees one collector and one memory, as in a real run. */
    RACE(false, "-XX:-RestrictContended"),
    SCENARIO_RACES(true, "-XX:-RestrictContended"),
    SOAK(true);

    private final boolean shared;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> ownOptions;

    Jvm(boolean shared, String... ownOptions) {
        this.shared = shared;
        this.ownOptions = List.of(ownOptions);
    }

    boolean isShared() {
        return shared;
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
