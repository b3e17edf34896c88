package io.tricolour.stress.internal.runner;

import io.tricolour.stress.internal.results.Engine;
import io.tricolour.stress.internal.results.Findings;
import java.io.Serializable;

/** One test of one engine on one collector. */
public final class StressTest {
    /** The test's work, which is sent to another JVM. */
    interface Job extends Serializable {
        Findings run(Target target, Budget budget);
    }

    private final Engine engine;
    private final Target target;
    private final String name;
    private final Jvm jvm;
    private final Job job;

    StressTest(Engine engine, Target target, String name, Jvm jvm, Job job) {
        this.engine = engine;
        this.target = target;
        this.name = name;
        this.jvm = jvm;
        this.job = job;
    }

    public Engine engine() {
        return engine;
    }

    public Target target() {
        return target;
    }

    /** Such as {@code scenario/hand-over}. */
    public String name() {
        return name;
    }

    /** Such as {@code lincheck/baker/scenario/hand-over}. */
    public String id() {
        return engine.label() + "/" + target.label() + "/" + name;
    }

    Jvm jvm() {
        return jvm;
    }

    Job job() {
        return job;
    }
}
