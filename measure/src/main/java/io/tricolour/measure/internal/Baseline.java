package io.tricolour.measure.internal;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.dashboards.internal.result.Changes;
import io.tricolour.dashboards.internal.result.RunResult;
import io.tricolour.dashboards.internal.result.Trees;
import io.tricolour.stress.workload.WorkloadType;
import io.tricolour.workloads.internal.Workloads;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The saved runs of an earlier {@code run --json} or {@code compare --json}, which later ones are held against. */
public final class Baseline {
    private static final List<String> KEYS =
            List.of("collector", "options", "workload", "parameters", "heapBytes", "verdict", "repeats", "work");

    private final Path file;
    private final double tolerance;
    private final List<RunResult> runs = new ArrayList<>();

    /** Refuses a file unless it holds results of this work. */
    public Baseline(Path file, double tolerance, Work work) {
        this.file = file;
        this.tolerance = tolerance;
        try (InputStream in = new FileInputStream(file.toFile())) {
            JsonNode tree = Trees.MAPPER
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(in);
            for (JsonNode run : tree.has("runs") ? tree.get("runs") : List.of(tree)) {
                if (run.path("schema").asInt() != RunResult.SCHEMA
                        || !KEYS.stream().allMatch(run::hasNonNull)) {
                    throw refusal("it is not what run --json or compare --json prints in schema " + RunResult.SCHEMA);
                }
                runs.add(Trees.MAPPER.treeToValue(run, RunResult.class));
            }
        } catch (JsonProcessingException broken) {
            JsonLocation place = broken.getLocation();
            throw refusal((place == null || place.getLineNr() < 1 ? "" : "line " + place.getLineNr() + ": ")
                    + "it is not a saved result: "
                    + broken.getOriginalMessage().lines().findFirst().orElse(""));
        } catch (IOException unreadable) {
            throw refusal("cannot read " + unreadable.getMessage());
        }
        if (runs.isEmpty()) {
            throw refusal("it holds no run");
        }
        runs.forEach(run -> requireSameWork(run.setup(), work));
    }

    /** Multiples are of the baseline's least heap, so that both sides have the same room. */
    public Optional<Long> leastHeapBytes() {
        return runs.stream()
                .map(run -> run.space().leastHeapBytes())
                .filter(Objects::nonNull)
                .findAny();
    }

    /** Before any work: each plan must have a run to be held against. */
    public void requireCovers(List<Plan> plans) {
        for (Plan plan : plans) {
            RunResult before = counterpart(plan.setup(), plans.size());
            if (!(before.outcome().verdict().isComplete() && !before.repeats().isEmpty()) && !before.leavesAGap()) {
                throw refusal("its run of " + before.setup().collectorLabel() + " did not finish");
            }
        }
    }

    /** The runs with their changes, of so many that were planned. */
    public List<RunResult> hold(List<RunResult> later, int planned) {
        requireSameChecksum(later);
        List<RunResult> held = new ArrayList<>();
        for (RunResult after : later) {
            RunResult before = counterpart(after.setup(), planned);
            boolean comparable = before.outcome().verdict().isComplete()
                    && (after.outcome().verdict().isComplete() || after.leavesAGap());
            held.add(
                    comparable
                            ? after.against(new Changes(
                                    file.toString(), tolerance, new Differences(before, after, tolerance).list()))
                            : after);
        }
        return held;
    }

    /** In the same heap: the run with the same options, or else the same collector, or else the only one beside the only one. */
    private RunResult counterpart(RunResult.Setup setup, int planned) {
        List<RunResult> inHeap = runs.stream()
                .filter(run -> run.setup().heapBytes() == setup.heapBytes())
                .toList();
        if (inHeap.isEmpty()) {
            throw refusal("it has no run in a heap of " + ByteSize.format(setup.heapBytes()) + "; its --heap was "
                    + runs.stream()
                            .map(run -> Long.toString(run.setup().heapBytes()))
                            .distinct()
                            .collect(Collectors.joining(",")));
        }
        List<RunResult> namesakes = inHeap.stream()
                .filter(run -> run.setup().collector().equals(setup.collector()))
                .toList();
        return namesakes.stream()
                .filter(run -> namesakes.size() == 1 || run.setup().options().equals(setup.options()))
                .findFirst()
                .or(() -> Optional.of(inHeap.get(0)).filter(only -> planned == 1 && inHeap.size() == 1))
                .orElseThrow(() -> refusal("it has no run of " + setup.collectorLabel() + " in a heap of "
                        + ByteSize.format(setup.heapBytes())));
    }

    private void requireSameWork(RunResult.Setup saved, Work work) {
        requireSame("workload", saved.workload(), Workloads.label(work.workload()));
        requireSame("-p", withoutDefaults(saved.parameters(), work), withoutDefaults(work.parameters(), work));
        requireSame("--mutators", saved.mutators(), work.mutators());
        requireSame("--seed", saved.seed(), work.seed());
        requireSame("--rate", saved.rate(), work.rate());
        requireSame("--verify", saved.verify(), work.verify());
    }

    /** A file of the same name may hold other work. */
    private void requireSameChecksum(List<RunResult> later) {
        Set<String> saved = checksums(runs);
        Set<String> now = checksums(later);
        if (saved.size() == 1 && now.size() == 1) {
            requireSame("checksum", saved, now);
        }
    }

    private static Set<String> checksums(List<RunResult> results) {
        return results.stream()
                .filter(run -> run.setup().mutators() == 1)
                .map(run -> run.outcome().checksum())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    private static Map<String, String> withoutDefaults(Map<String, String> parameters, Work work) {
        Map<String, String> chosen = new TreeMap<>(parameters);
        WorkloadType.all().stream()
                .filter(type -> type.name().equals(work.workload()))
                .flatMap(type -> type.parameters().stream())
                .forEach(parameter -> chosen.remove(parameter.name(), parameter.defaultValue()));
        return chosen;
    }

    private void requireSame(String what, @Nullable Object saved, @Nullable Object now) {
        if (!Objects.equals(saved, now)) {
            throw refusal("it is of other work: its " + what + " was " + Objects.toString(saved, "not set")
                    + ", and this one's is " + Objects.toString(now, "not set"));
        }
    }

    private BadInputException refusal(String reason) {
        return new BadInputException("--baseline " + file + ": " + reason);
    }
}
