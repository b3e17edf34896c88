package io.tricolour.cli.internal.run;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.cli.internal.common.ExitCode;
import io.tricolour.cli.internal.common.Progress;
import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.measure.Analysis;
import io.tricolour.dashboards.internal.measure.Recording;
import io.tricolour.dashboards.internal.result.Provenance;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Verdict;
import io.tricolour.support.internal.io.ChildJvm;
import io.tricolour.support.internal.io.TempDirectory;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs plans one after another, each as {@code run --json} in a fresh JVM with this one's options. */
final class ChildRuns {
    private final WorkOptions work;
    private final Console console;
    private volatile @Nullable Process child;
    private volatile boolean cancelled;

    ChildRuns(WorkOptions work, Console console) {
        this.work = work;
        this.console = console;
    }

    /** Asks the running child for what it has, and starts no other. Any thread may call. */
    void cancel() {
        cancelled = true;
        Process running = child;
        if (running != null) {
            running.toHandle().destroy();
        }
    }

    /** A result for each plan, failed or not; fewer only if interrupted. */
    List<RunResult> runAll(List<Plan> plans) throws IOException, InterruptedException {
        List<RunResult> runs = new ArrayList<>();
        ObjectMapper mapper = new ObjectMapper();
        try (TempDirectory scratch = TempDirectory.create();
                Progress progress = console.progress("compare")) {
            for (int i = 0; i < plans.size() && !cancelled; i++) {
                RunResult.Setup setup = plans.get(i).setup();
                progress.update(i, plans.size());
                progress.note(Figures.collector(setup) + " " + ByteSize.format(setup.heapBytes()));
                RunResult run = run(setup, scratch.path(), mapper);
                RunResult.Problem error = run.outcome().error();
                // Input that the first run refuses is wrong for all. A later refusal must not cost the runs so far.
                if (runs.isEmpty() && error != null && error.exit() == ExitCode.BAD_INPUT.code()) {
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

    private RunResult run(RunResult.Setup setup, Path scratch, ObjectMapper mapper)
            throws IOException, InterruptedException {
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        Process process = ChildJvm.start(
                new ProcessBuilder(ChildJvm.command(jvmOptions(), Child.class.getName(), arguments(setup)))
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile()));
        int exit;
        try {
            child = process;
            if (cancelled) {
                cancel();
            }
            exit = process.waitFor();
        } finally {
            ChildJvm.kill(process);
        }
        passOn(err);
        JsonNode tree = parse(out, mapper);
        if (tree.has("verdict")) {
            return mapper.treeToValue(tree, RunResult.class);
        } else if (cancelled) {
            return withoutFigures(
                    setup, Verdict.INTERRUPTED, new RunResult.Problem(Verdict.INTERRUPTED.exitCode(), "interrupted"));
        }
        return withoutFigures(
                setup,
                Verdict.FAILED,
                tree.has("error")
                        ? mapper.treeToValue(tree.get("error"), RunResult.Problem.class)
                        : new RunResult.Problem(
                                Verdict.FAILED.exitCode(), "its JVM ended with status " + exit + " and no result"));
    }

    private List<String> arguments(RunResult.Setup setup) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("run", "--json", "--collector=" + setup.collector(), "--heap=" + setup.heapBytes()));
        setup.options().forEach((key, value) -> arguments.add("--option=" + key + "=" + value));
        arguments.addAll(work.asArguments());
        return arguments;
    }

    /** Without agents, which would fight this JVM's over a port or a file. */
    private static List<String> jvmOptions() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-agent") && !option.startsWith("-javaagent"))
                .toList();
    }

    private static JsonNode parse(Path file, ObjectMapper mapper) throws IOException {
        try {
            return mapper.readTree(file.toFile());
        } catch (JacksonException cutShort) {
            return mapper.missingNode();
        }
    }

    /** What a plugin or the JVM printed. Our own messages come through the JSON. */
    private void passOn(Path file) throws IOException {
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("tricolour: "))
                .forEach(console::note);
    }

    private RunResult withoutFigures(RunResult.Setup setup, Verdict verdict, RunResult.Problem problem)
            throws IOException {
        Analysis nothing = new Analysis(new Recording(0, 0));
        return new RunResult(
                RunResult.SCHEMA,
                setup,
                new RunResult.Outcome(
                        verdict, problem, List.of(), List.of(), List.of(), null, null, null, null, Map.of()),
                nothing.measurement(),
                List.of(),
                null,
                List.of("the run gave no figures"),
                Provenance.here(arguments(setup)),
                work.series ? nothing.series(null) : null);
    }
}
