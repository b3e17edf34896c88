package io.tricolour.measure.internal;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.measure.internal.jvm.Fork;
import io.tricolour.support.internal.io.TempDirectory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs plans one after another, each as {@code run --json} in a fresh JVM with this one's options. */
public final class ChildRuns {
    private static final int BAD_INPUT = 2;

    private final Class<?> main;
    private final Consumer<String> notes;
    private volatile @Nullable Fork child;
    private volatile boolean cancelled;

    /** The main class is that of the command line. What a plugin or the JVM prints goes to the notes. */
    public ChildRuns(Class<?> main, Consumer<String> notes) {
        this.main = main;
        this.notes = notes;
    }

    /** Asks the running child for what it has, and starts no other. Any thread may call. */
    public void cancel() {
        cancelled = true;
        Fork running = child;
        if (running != null) {
            running.interrupt();
        }
    }

    /** A result for each plan, failed or not; fewer only if interrupted. */
    public List<RunResult> runAll(List<Plan> plans, IntConsumer beginning) throws IOException, InterruptedException {
        List<RunResult> runs = new ArrayList<>();

        try (TempDirectory scratch = TempDirectory.create()) {
            for (int i = 0; i < plans.size() && !cancelled; i++) {
                beginning.accept(i);
                RunResult run = run(plans.get(i), scratch.path());
                RunResult.Problem error = run.outcome().error();
                // Input that the first run refuses is wrong for all. A later refusal must not cost the runs so far.
                if (runs.isEmpty() && error != null && error.exit() == BAD_INPUT) {
                    throw new BadInputException(error.message());
                }
                runs.add(run);
                if (run.outcome().verdict() == Verdict.INTERRUPTED) {
                    break;
                }
            }
        }
        return runs;
    }

    private RunResult run(Plan plan, Path scratch) throws IOException, InterruptedException {
        try {
            var unused = plan.builder().plan();
        } catch (BadInputException refused) {
            return withoutFigures(
                    plan,
                    Verdict.HEAP_TOO_SMALL,
                    Verdict.HEAP_TOO_SMALL.exitCode(),
                    String.valueOf(refused.getMessage()));
        }
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        int exit;
        try (Fork fork = new Fork(
                main,
                arguments(plan),
                new ProcessBuilder().redirectOutput(out.toFile()).redirectError(err.toFile()))) {
            child = fork;
            if (cancelled) {
                cancel();
            }
            exit = fork.process().waitFor();
        }
        passOn(err);
        JsonNode tree = parse(out);
        if (tree.has("verdict")) {
            RunResult run = Trees.MAPPER.treeToValue(tree, RunResult.class);
            return run.with(plan.space(), run.overheads());
        } else if (cancelled) {
            return withoutFigures(plan, Verdict.INTERRUPTED, Verdict.INTERRUPTED.exitCode(), "interrupted");
        }
        return withoutFigures(
                plan,
                Verdict.FAILED,
                tree.at("/error/exit").asInt(Verdict.FAILED.exitCode()),
                tree.at("/error/message").asText("its JVM ended with status " + exit + " and no result"));
    }

    private static List<String> arguments(Plan plan) throws IOException {
        RunResult.Setup setup = plan.setup();
        Work work = plan.work();
        List<String> arguments = new ArrayList<>(List.of("run", "--json"));
        BiConsumer<String, @Nullable Object> option = (name, value) -> {
            if (value != null && !value.equals(false)) {
                arguments.add(value.equals(true) ? name : name + "=" + value);
            }
        };
        option.accept("--collector", setup.collector());
        setup.options().entrySet().forEach(entry -> option.accept("--option", entry));
        option.accept("--heap", setup.heapBytes());
        work.parameters().entrySet().forEach(entry -> option.accept("--parameter", entry));
        option.accept("--mutators", work.mutators());
        option.accept("--seed", work.seed());
        option.accept("--warmup", work.warmup());
        option.accept("--repeat", work.repeat());
        option.accept("--rate", work.rate());
        option.accept("--no-latency", !work.timesOperations());
        option.accept("--verify", work.verify());
        option.accept("--jitter", work.jitter() == null ? null : work.jitter().toNanos() / 1000 + "us");
        option.accept("--series", work.series());
        arguments.addAll(List.of("--", work.portableName()));
        return arguments;
    }

    private static JsonNode parse(Path file) throws IOException {
        try {
            return Trees.MAPPER.readTree(file.toFile());
        } catch (JacksonException cutShort) {
            return Trees.MAPPER.missingNode();
        }
    }

    /** What a plugin or the JVM printed. Our own messages come through the JSON. */
    private void passOn(Path file) throws IOException {
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("tricolour: "))
                .forEach(notes);
    }

    private RunResult withoutFigures(Plan plan, Verdict verdict, int exit, String message) throws IOException {
        RunResult.Problem problem = new RunResult.Problem(exit, message);
        Analysis nothing = new Analysis(new Recording(0, 0));
        return new RunResult(
                RunResult.SCHEMA,
                plan.setup(),
                plan.space(),
                new RunResult.Outcome(
                        verdict, problem, List.of(), List.of(), List.of(), null, null, null, null, Map.of()),
                nothing.measurement(),
                RunResult.Overheads.alone(null),
                List.of(),
                Map.of(),
                null,
                null,
                List.of("the run gave no figures"),
                Provenance.here(arguments(plan)),
                plan.work().series() ? nothing.series(null) : null);
    }
}
