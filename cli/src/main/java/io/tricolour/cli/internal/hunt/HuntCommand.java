package io.tricolour.cli.internal.hunt;

import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.suite.Sampling;
import io.tricolour.cli.internal.suite.SearchSuite;
import io.tricolour.cli.internal.suite.Verdicts;
import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.FaultSearch;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.explorer.internal.coverage.Coverage;
import io.tricolour.explorer.internal.execution.Failure;
import io.tricolour.hunt.internal.Hunt;
import io.tricolour.hunt.internal.HuntResult;
import io.tricolour.hunt.internal.HuntRow;
import io.tricolour.support.internal.io.Shutdown;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tricolour hunt}. */
@Command(
        name = "hunt",
        description = "Samples programs, heaps and schedules that are too large to search, and shrinks a failure.",
        footer = {
            "  tricolour hunt",
            "  tricolour hunt --collector baker --duration 10m --seed 7 --shard 1/4",
            "  tricolour hunt --fault no-barrier --save lost.json --report lost.html",
            "  tricolour hunt --self-test --junit reports"
        })
public final class HuntCommand extends SearchSuite {
    private static final Duration USUAL_TIME = Duration.ofSeconds(10);
    private static final long ROUNDS_OF_A_SELF_TEST = 3000;
    private static final long ROUNDS_TO_CATCH_A_FAULT = 500_000;

    @Mixin
    private final Sampling sampling = new Sampling();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            order = 12,
            description = "How many rounds for each collector, in place of a time: the same run on any machine.")
    private @Nullable Long rounds;

    public HuntCommand() {
        super("hunt");
    }

    @Override
    protected void run(Verdicts verdicts, Console console) {
        if (rounds != null && sampling.duration != null) {
            throw new BadInputException("give --duration or --rounds, not both");
        }
        if (rounds != null && rounds < 1) {
            throw new BadInputException("--rounds must be at least 1, not " + rounds);
        }
        List<Hunt> whole = selfTest ? selfTestPlan(console) : plan(console);
        requirePluginsIn(whole.stream().map(hunt -> hunt.collector().name()));
        // A shard is a part of a self-test's hunts, and otherwise of each hunt's rounds.
        List<Hunt> plan = selfTest ? part.shard().select(whole) : whole;
        Duration time = sampling.duration == null ? USUAL_TIME : sampling.duration.dividedBy(Math.max(1, plan.size()));
        plan.forEach(Hunt::requireValid);
        List<String> ids = plan.stream().map(Hunt::id).toList();
        if (!begin(ids, ids, verdicts, console)) {
            return;
        }
        for (int i = 0; i < plan.size() && !Shutdown.hasBegun() && !(failFast && verdicts.hasFailure()); i++) {
            Hunt hunt = plan.get(i);
            HuntResult result = run(hunt, selfTest ? Shard.WHOLE : part.shard(), time, verdicts.progress(), console);
            boolean missed = selfTest && hunt.fault() != null && result.verdict() == Verdict.SAFE;
            verdicts.add(
                    i, new HuntRow(result, selfTest, missed && searchFor(hunt).isOnlyForCheck()));
        }
    }

    @Override
    protected void conclude(Verdicts verdicts, Console console) {
        if (!selfTest && !verdicts.hasFailure()) {
            console.println("The seed was " + sampling.seed
                    + ". A hunt only samples: a bug that no round reached is still there.");
        }
        super.conclude(verdicts, console);
    }

    private List<Hunt> plan(Console console) {
        Coverage counter = coverage.begin(console);
        String fault = collectors.fault();
        return Plans.collectors(collectors.named(), fault, collectors.options()).stream()
                .map(name -> new Hunt(
                        counter.counted(Faults.resolve(name, fault)), fault, collectors.options(), sampling.seed))
                .toList();
    }

    /** Collectors and a fault narrow it. */
    private List<Hunt> selfTestPlan(Console console) {
        if (!collectors.options().isEmpty() || sampling.duration != null) {
            throw new BadInputException("--self-test does not go with -o or --duration");
        }
        if (collectors.fault() != null) {
            return plan(console);
        }
        List<Hunt> plan = new ArrayList<>();
        for (CollectorType collector : collectors.named().isEmpty()
                ? CollectorType.all()
                : collectors.named().stream().map(CollectorType::named).toList()) {
            Faults.of(collector)
                    .forEach(its -> plan.add(new Hunt(its, its.fault().name(), Map.of(), sampling.seed)));
            // Most rounds fill the heap of one that never collects.
            if (!collector.name().equals("none")) {
                plan.add(new Hunt(collector, null, Map.of(), sampling.seed));
            }
        }
        return plan;
    }

    private static FaultSearch searchFor(Hunt hunt) {
        return new FaultSearch(hunt.collector(), hunt.fault(), hunt.options());
    }

    private HuntResult run(Hunt hunt, Shard shard, Duration time, Progress progress, Console console) {
        boolean timed = rounds == null && !selfTest;
        long usual = hunt.fault() == null || searchFor(hunt).isListedOnlyForCheck()
                ? ROUNDS_OF_A_SELF_TEST
                : ROUNDS_TO_CATCH_A_FAULT;
        long most = rounds != null ? rounds : timed ? Hunt.TIMED : usual;
        long start = System.nanoTime();
        progress.note(hunt.id());
        return hunt.run(most, shard, new Hunt.Observer() {
            @Override
            public void found(String origin, Failure failure) {
                if (!selfTest || hunt.fault() == null) {
                    console.announce(hunt.id() + ": " + origin + " breaks " + failure.label() + "; shrinking it");
                }
            }

            @Override
            public boolean goesOn(HuntResult.Tally tally) {
                long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
                progress.update(timed ? millis : tally.rounds() * shard.count(), timed ? time.toMillis() : most);
                return !timed || millis < time.toMillis();
            }
        });
    }
}
