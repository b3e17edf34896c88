package io.tricolour.stress.internal.jcstress;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.stress.internal.results.Effort;
import io.tricolour.stress.internal.results.Findings;
import io.tricolour.stress.internal.windows.Fixture;
import java.time.Duration;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Runs jcstress tests in this JVM. */
public final class Runs {
    private static final int MILLIS_OF_A_RACE = 1500;
    private static final int MILLIS_OF_A_SCENARIO = 400;

    private Runs() {}

    /** Two actors of a scenario at a time, in windows from all over it. */
    public static Findings scenario(Fixture fixture, Effort effort) {
        Track track = ScenarioTrack.through(fixture, effort.seed());
        return Sampler.sample(AnyScenario.class, track, Duration.ofMillis(effort.times(MILLIS_OF_A_SCENARIO)));
    }

    public static Findings race(Race race, CollectorType collector, Map<String, String> options, Effort effort) {
        return sample(race, race.setup().lay(collector, options, UnaryOperator.identity(), effort.seed()), effort);
    }

    /** The race and then its broken twin, in that order so that the JIT has compiled the real code alone. */
    public static Findings raceAndTwin(Race race, CollectorType collector, Map<String, String> options, Effort effort) {
        Findings real = race(race, collector, options, effort);
        Race.Breakage broken = race.broken();
        Track track = race.setup()
                .lay(Faults.resolve(collector.name(), broken.fault()), options, broken.memory(), effort.seed());
        return real.beside(new Findings.Twin(broken.name(), sample(race, track, effort)));
    }

    private static Findings sample(Race race, Track track, Effort effort) {
        return Sampler.sample(race.test(), track, Duration.ofMillis(effort.times(MILLIS_OF_A_RACE)));
    }
}
