package io.tricolour.cli.internal.hunt;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.check.SavedCounterexample;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.DurationArgument;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.cli.internal.common.Subcommand;
import io.tricolour.cli.internal.coverage.CoverageOption;
import io.tricolour.cli.internal.report.ReportOption;
import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.faults.Faults;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Plans;
import io.tricolour.hunt.internal.Hunt;
import io.tricolour.hunt.internal.HuntResult;
import io.tricolour.support.internal.io.AtomicFile;
import io.tricolour.support.internal.results.JUnitXml;
import io.tricolour.support.internal.results.Shard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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
public final class HuntCommand extends Subcommand {
    private static final Duration USUAL_TIME = Duration.ofSeconds(10);
    private static final long ROUNDS_OF_A_SELF_TEST = 3000;
    private static final long ROUNDS_TO_CATCH_A_FAULT = 500_000;

    @Option(
            names = "--collector",
            paramLabel = "NAME",
            split = ",",
            order = 1,
            description = "The collectors to hunt in. Default: dijkstra,baker.")
    private List<String> collectors = new ArrayList<>();

    @Option(
            names = "-o",
            paramLabel = "KEY=VALUE",
            order = 2,
            description = "Fixes an option, which rounds would vary.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--fault", paramLabel = "NAME", order = 3, description = "Swaps in a known-wrong part.")
    private @Nullable String fault;

    @Option(
            names = "--self-test",
            order = 4,
            description = "Succeeds if every fault is caught or left to check, and nothing is found in any collector.")
    private boolean selfTest;

    @Option(names = "--seed", paramLabel = "N", order = 10, description = "Chooses the rounds. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 11,
            description = "How long, such as 30s, 10m or 2h, shared among the collectors. Default: 10s each.")
    private @Nullable String duration;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            order = 12,
            description = "How many rounds for each collector, in place of a time: the same run on any machine.")
    private @Nullable Long rounds;

    @Option(names = "--shard", paramLabel = "I/N", order = 13, description = "Runs every Nth round, from round I.")
    private String shard = Shard.WHOLE.toString();

    @Option(
            names = "--save",
            paramLabel = "FILE",
            order = 21,
            description = "Writes the first counterexample to a file, for 'replay'.")
    private @Nullable Path save;

    @Option(
            names = "--raw",
            order = 22,
            description = "Adds each access to memory to a story, with the Java line that made it.")
    private boolean raw;

    @Option(names = "--junit", paramLabel = "DIR", order = 25, description = "Writes JUnit XML into this folder.")
    private @Nullable Path junit;

    @Mixin
    private CoverageOption coverage = new CoverageOption();

    @Mixin
    private ReportOption report = new ReportOption();

    @Override
    protected ExitCode execute(Console console) {
        if (rounds != null && duration != null) {
            throw new BadInputException("give --duration or --rounds, not both");
        }
        if (rounds != null && rounds < 1) {
            throw new BadInputException("--rounds must be at least 1, not " + rounds);
        }
        Shard part = Shard.parse(shard);
        List<Hunt> plan = selfTest ? selfTestPlan(part) : plan();
        Duration time =
                duration == null ? USUAL_TIME : DurationArgument.parse(duration).dividedBy(Math.max(1, plan.size()));
        plan.forEach(Hunt::requireValid);
        if (save != null) {
            AtomicFile.requireWritable(save);
        }
        report.requireWritable();
        JUnitXml xml = junit == null ? null : new JUnitXml(junit, "hunt", part);
        Catches catches = new Catches(console, plan, selfTest, raw);
        for (Hunt hunt : plan) {
            catches.add(run(hunt, selfTest ? Shard.WHOLE : part, time, console));
        }
        catches.printConclusion();
        ObjectNode reached = coverage.conclude(console);
        if (xml != null) {
            xml.write(catches.cases(), catches.skipped());
        }
        if (save != null) {
            SavedCounterexample.write(catches.firstCounterexample(), save, console);
        }
        if (report.isWanted()) {
            report.check(catches.toJson(true).set("coverage", reached));
        }
        console.print(catches.toJson(raw).set("coverage", reached));
        return catches.exitCode();
    }

    private List<Hunt> plan() {
        return Plans.collectors(collectors, fault, options).stream()
                .map(name -> new Hunt(coverage.counted(name, fault), fault, options, seed))
                .toList();
    }

    /** Collectors and a fault narrow it, and a shard is a part of its hunts. */
    private List<Hunt> selfTestPlan(Shard part) {
        if (!options.isEmpty() || duration != null) {
            throw new BadInputException("--self-test does not go with -o or --duration");
        }
        if (fault != null) {
            return part.select(plan());
        }
        List<Hunt> plan = new ArrayList<>();
        for (CollectorType collector : collectors.isEmpty()
                ? CollectorType.all()
                : collectors.stream().distinct().map(CollectorType::named).toList()) {
            Faults.of(collector)
                    .forEach(its -> plan.add(new Hunt(its, its.fault().name(), Map.of(), seed)));
            // Most rounds fill the heap of one that never collects.
            if (!collector.name().equals("none")) {
                plan.add(new Hunt(collector, null, Map.of(), seed));
            }
        }
        return part.select(plan);
    }

    private HuntResult run(Hunt hunt, Shard part, Duration time, Console console) {
        boolean timed = rounds == null && !selfTest;
        long usual =
                hunt.fault() == null || LeftToCheck.isListed(hunt) ? ROUNDS_OF_A_SELF_TEST : ROUNDS_TO_CATCH_A_FAULT;
        long most = rounds != null ? rounds : timed ? Long.MAX_VALUE : usual;
        long start = System.nanoTime();
        try (Progress progress = console.progress(hunt.id())) {
            return hunt.run(most, part, tally -> {
                long millis = Duration.ofNanos(System.nanoTime() - start).toMillis();
                progress.update(timed ? millis : tally.rounds() * part.count(), timed ? time.toMillis() : most);
                return !timed || millis < time.toMillis();
            });
        }
    }
}
