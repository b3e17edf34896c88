package io.tricolour.explorer.internal.variation;

import io.tricolour.explorer.internal.scenario.Family;
import io.tricolour.explorer.internal.scenario.Scenario;
import io.tricolour.explorer.internal.scenario.ScenarioFamilies;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A line of descent of programs. Strands share nothing, so they run on any cores with the same results. */
public enum Strand {
    /** One thread that writes references. Its searches are cheap, so it tries the most situations. */
    WRITES(1, 8, "insertions", "deletions", "races", "basics"),
    /** One thread, on the graphs, sizes and options that allocators and markers treat apart. */
    SHAPES(1, 8, "shapes", "protocols", "basics", "progress", "watched"),
    /** A write beside another thread's. */
    RACES(2, 14, "insertions", "deletions", "races"),
    /** Two threads in the allocator, in assists and at the ends of a cycle. */
    PROTOCOLS(2, 8, "shapes", "protocols", "basics", "progress", "watched"),
    /** Weak references, with one thread or two. */
    WEAK(0, 6, "weak");

    private final int threads;
    private final long workOfABatch;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> families;

    Strand(int threads, int millionsOfWork, String... families) {
        this.threads = threads;
        this.workOfABatch = millionsOfWork * 1_000_000L;
        this.families = List.of(families);
    }

    /** Such as {@code varied-races}. */
    public String label() {
        return "varied-" + name().toLowerCase(Locale.ROOT);
    }

    /** How much a bare {@code check} spends on it, in {@link Variation#work}'s units. */
    public long workOfABatch() {
        return workOfABatch;
    }

    /** The scenarios that it starts from. */
    public List<Scenario> seeds() {
        Stream<Scenario> builtIn = ScenarioFamilies.all().stream()
                .filter(family -> families.contains(family.name()))
                .map(Family::scenarios)
                .flatMap(List::stream);
        return Stream.concat(builtIn, this == RACES ? Transfer.all().stream() : Stream.of())
                .toList();
    }

    /** Whether each program has two threads, which makes its search ten times as dear. */
    public boolean isOfRaces() {
        return threads > 1;
    }

    /** Of its next program. A collector that takes one thread gets one in every strand. */
    int threads(int most, Chance chance) {
        return Math.min(most, threads > 0 ? threads : chance.oneIn(4) ? 2 : 1);
    }
}
