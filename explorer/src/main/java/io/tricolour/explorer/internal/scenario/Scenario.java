package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Demand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A litmus test: a few straight-line threads that run beside the collector. Thread {@code i} is mutator {@code i};
 * {@code setup} and {@code last} (the {@code finally} block) run alone as mutator 0, and may be empty.
 *
 * @param file where it was read from, for messages
 * @param text its source, from which it can be parsed again
 * @param summary the first sentence of its opening comment
 * @param room how many objects the heap is sized for; 0 for all that are ever allocated
 * @param early whether it runs as it did for the counterexamples of versions 1 and 2, whose schedules name each word: on
 *     a machine with no spare slot, and with a collector's thread that never sleeps
 */
public record Scenario(
        String name,
        String file,
        String text,
        String summary,
        List<String> globals,
        int cycles,
        int room,
        List<Setting> settings,
        Block setup,
        List<Block> threads,
        Block last,
        List<Forbid> forbids,
        boolean early) {
    /** An {@code option} line's value for one collector and, with {@code like}, for those that share that option. */
    public record Setting(int line, String collector, boolean like, String key, String value) {}

    /** A {@code forbid} line: an outcome with all of these values is a violation. */
    public record Forbid(int line, Map<String, Long> values) {}

    /** One that has blocks, and no text. */
    public static Scenario of(int cycles, Block setup, List<Block> threads, Block last) {
        return new Scenario("", "", "", "", List.of(), cycles, 0, List.of(), setup, threads, last, List.of(), false);
    }

    /** Setup, the threads, then finally. */
    public List<Block> blocks() {
        List<Block> blocks = new ArrayList<>();
        blocks.add(setup);
        blocks.addAll(threads);
        blocks.add(last);
        return blocks;
    }

    /** Whether it needs a collector that supports weak references. */
    public boolean usesWeakReferences() {
        return actions().anyMatch(Action.Weak.class::isInstance);
    }

    /** Whether some statement waits for a cycle. */
    public boolean awaitsCycles() {
        return actions().anyMatch(Action::awaitsCycle);
    }

    /** Whether some statement asks the inspector. */
    public boolean inspects() {
        return actions().anyMatch(Action.Command.INSPECT::equals);
    }

    private Stream<Action> actions() {
        return blocks().stream().flatMap(block -> block.statements().stream()).map(Statement::action);
    }

    /** Whether another thread can run between the accesses of a copy. */
    public boolean copiesBesideAThread() {
        return threads.size() > 1
                && inThreads(action -> action instanceof Action.Copy || action instanceof Action.CopyRange);
    }

    /** Whether a thread asks for a collection, or the heap can fill. */
    public boolean waitsForCycles() {
        return room > 0 || inThreads(action -> action == Action.Command.COLLECT || action.awaitsCycle());
    }

    private boolean inThreads(Predicate<Action> wanted) {
        return threads.stream()
                .flatMap(thread -> thread.statements().stream())
                .map(Statement::action)
                .anyMatch(wanted);
    }

    /** False if it uses weak references, and the collector with these options has none. */
    public boolean isSupportedBy(CollectorType collector, Map<String, String> options) {
        return !usesWeakReferences()
                || Machine.plan(heapSpec(collector, options)).collector().supportsWeakReferences();
    }

    /** The same with another number of cycles beside the threads, whatever its text says. */
    public Scenario withCycles(int count) {
        return new Scenario(
                name, file, text, summary, globals, count, room, settings, setup, threads, last, forbids, early);
    }

    /** The same, as it is run for an {@link #early} counterexample. */
    public Scenario asEarly() {
        return new Scenario(
                name, file, text, summary, globals, cycles, room, settings, setup, threads, last, forbids, true);
    }

    /** The same with no {@code forbid} line, which would end a search before it had found every outcome. */
    public Scenario withoutForbids() {
        return new Scenario(
                name, file, text, summary, globals, cycles, room, settings, setup, threads, last, List.of(), early);
    }

    /** The line that forbids this outcome, if any does. */
    public Optional<Forbid> forbidden(Map<String, Long> outcome) {
        return forbids.stream()
                .filter(forbid -> outcome.entrySet().containsAll(forbid.values().entrySet()))
                .findFirst();
    }

    /** The smallest heap for this scenario. The user's options override the scenario's, and those the collector's. */
    public HeapSpec heapSpec(CollectorType collector, Map<String, String> userOptions) {
        Map<String, String> options = optionsFor(collector, userOptions);
        HeapSpec roomy = heapFor(Integer.MAX_VALUE, collector, options);
        // A tight heap tests nothing in a collector that never frees.
        boolean tight = room > 0 && Machine.plan(roomy).collector().cyclesBeforeExhaustion() > 0;
        return tight ? heapFor(room, collector, options) : roomy;
    }

    /** What its {@code option} lines give this collector, with the user's on top. */
    public Map<String, String> optionsFor(CollectorType collector, Map<String, String> userOptions) {
        Map<String, String> own = new LinkedHashMap<>();
        Map<String, String> borrowed = new LinkedHashMap<>();
        for (Setting setting : settings) {
            if (!setting.like()) {
                if (setting.collector().equals(collector.name())) {
                    own.put(setting.key(), setting.value());
                }
            } else if (Likeness.sharesOption(collector, CollectorType.named(setting.collector()), setting.key())) {
                borrowed.putIfAbsent(setting.key(), setting.value());
            }
        }
        own.putAll(userOptions);
        borrowed.keySet().removeAll(own.keySet());
        return withAccepted(collector, own, borrowed);
    }

    /** A plug-in may allow fewer values than its model, which must not cost it the scenario or the other values. */
    private Map<String, String> withAccepted(
            CollectorType collector, Map<String, String> own, Map<String, String> borrowed) {
        Map<String, String> options = new LinkedHashMap<>(borrowed);
        options.putAll(own);
        if (borrowed.isEmpty() || !refuses(collector, options)) {
            return options;
        }
        options.keySet().removeAll(borrowed.keySet());
        borrowed.forEach((key, value) -> {
            options.put(key, value);
            if (refuses(collector, options)) {
                options.remove(key);
            }
        });
        return options;
    }

    private boolean refuses(CollectorType collector, Map<String, String> options) {
        try {
            Machine.plan(heapFor(Integer.MAX_VALUE, collector, options));
            return false;
        } catch (BadInputException refused) {
            return true;
        }
    }

    /** Room for every object that is ever allocated. */
    public Demand demand() {
        return demandOf(Integer.MAX_VALUE);
    }

    /** How many root slots a mutator needs. */
    public int slots() {
        return blocks().stream().mapToInt(block -> block.references().size()).reduce(1, Math::max);
    }

    private HeapSpec heapFor(int objects, CollectorType collector, Map<String, String> options) {
        // It takes two slots to fill a heap with a list, which is how room-comes-back is judged.
        int slots = early ? slots() : Math.max(2, slots());
        return HeapSpec.forCheck(collector, options, demandOf(objects), slots, globals.size());
    }

    private Demand demandOf(int objects) {
        List<Integer> sizes = actions()
                .map(Action::words)
                .filter(words -> words > 0)
                .sorted(Comparator.reverseOrder())
                .limit(objects)
                .toList();
        if (sizes.isEmpty()) {
            sizes = List.of(new Action.New(0, 0, 0).words());
        }
        long words = sizes.stream().mapToLong(Integer::longValue).sum();
        return new Demand(sizes.size(), words, words, sizes.get(0), threads.size());
    }

    /** Refuses an {@code option} line that its collector would not accept, even if that collector is not run today. */
    public void requireValidSettings() {
        for (int i = 0; i < settings.size(); i++) {
            Setting setting = settings.get(i);
            Map<String, String> soFar = new LinkedHashMap<>();
            settings.subList(0, i + 1).stream()
                    .filter(earlier -> earlier.collector().equals(setting.collector()))
                    .forEach(earlier -> soFar.put(earlier.key(), earlier.value()));
            try {
                Machine.plan(heapFor(Integer.MAX_VALUE, CollectorType.named(setting.collector()), soFar));
            } catch (BadInputException wrong) {
                throw new BadInputException(file, setting.line(), String.valueOf(wrong.getMessage()));
            }
        }
    }
}
