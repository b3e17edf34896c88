package io.tricolour.concurrent.internal.barriers;

import io.tricolour.concurrent.internal.marksweep.MarkSweepCollector;
import io.tricolour.concurrent.marksweep.Arming;
import io.tricolour.concurrent.marksweep.Newborn;
import io.tricolour.concurrent.marksweep.RootScan;
import io.tricolour.concurrent.marksweep.Write;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Option;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The collector {@code design}: any {@link Design}, chosen by options, so that each can be checked, replayed and run. */
public final class AnyDesign extends NamedDesign {
    static final Option BARRIER = new Option(
            "barrier",
            "insertion",
            "what a write does: none, insertion (shades the new), deletion (the old), both, or retreat (greys the holder again)");
    static final Option ARMING =
            new Option("arming", "handshake", "how the barrier comes on: stop, handshake or two-handshakes");
    static final Option ROOTS = new Option(
            "roots",
            "rescan",
            "how roots are taken: snapshot (in a stop), once (by each thread), or rescan (until quiet)");
    static final Option NEWBORN =
            new Option("newborn", "black", "the colour of objects made during marking: black or white");

    private final Consumer<Write> barrier;

    public AnyDesign() {
        this(new Design(Barrier.INSERTION, Arming.HANDSHAKE, RootScan.RESCAN, Newborn.BLACK));
    }

    private AnyDesign(Design design) {
        super("design", "any row of 'experiment barriers', chosen by options; most of them lose objects", design);
        this.barrier = design.barrier().code();
    }

    @Override
    public List<Option> options() {
        return Stream.concat(Stream.of(BARRIER, ARMING, ROOTS, NEWBORN), super.options().stream())
                .toList();
    }

    @Override
    public Collector create(Environment environment) {
        Design chosen = new Design(
                choose(environment, BARRIER, Barrier.values()),
                choose(environment, ARMING, Arming.values()),
                choose(environment, ROOTS, RootScan.values()),
                choose(environment, NEWBORN, Newborn.values()));
        return new MarkSweepCollector(new AnyDesign(chosen), environment);
    }

    @Override
    public void onWrite(Write write) {
        barrier.accept(write);
    }

    private static <E extends Enum<E>> E choose(Environment environment, Option option, E[] values) {
        String[] labels = Arrays.stream(values).map(Design::label).toArray(String[]::new);
        return values[List.of(labels).indexOf(environment.options().choice(option.name(), labels))];
    }
}
