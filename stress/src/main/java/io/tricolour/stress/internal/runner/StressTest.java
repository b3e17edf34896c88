package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Findings;
import java.io.Serializable;

/**
 * One test of one engine on one collector.
 *
 * @param name such as {@code scenario/hand-over}
 */
public record StressTest(Target target, String name, Jvm jvm, Job job) {
    /** The test's work, which is sent to another JVM. */
    interface Job extends Serializable {
        Findings run(Target target, Budget budget);
    }

    public Engine engine() {
        return jvm.engine;
    }

    /** Such as {@code lincheck/baker/scenario/hand-over}. */
    public String id() {
        return engine().label() + "/" + target.label() + "/" + name;
    }
}
