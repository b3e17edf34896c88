package io.tricolour.experiments.internal;

import static io.tricolour.experiments.internal.Findings.say;

import io.tricolour.core.Mutator;
import java.util.ArrayList;
import java.util.List;

/** A loop that keeps only its newest closure, whose frame also holds the closure before it. */
final class Closures {
    static final Experiment EXPERIMENT = new Experiment(
            "closures",
            "A collector that follows every slot of a shared frame leaks what no closure can read. Thomas and Jones's scavenger for each kind of closure prevents that.",
            "With eight times the steps, plain cheney holds at least seven times as much, and with scavengers no more than before. Once a second closure over each frame reads the link, the scavengers keep the whole chain. Every value that a closure can read is intact.",
            findings -> measure(findings, "cheney order=stackless closures=7:0/8:1+2"));

    private static final int READS_VALUE = 7;
    private static final int READS_LINKS = 8;
    private static final int FEWEST_STEPS = 500;
    private static final int VALUE_WORDS = 16;
    private static final int HEAP_WORDS = 1 << 18;
    // The root slots. The first three are also the numbers of a frame's slots.
    private static final int VALUE = 0;
    private static final int READER = 1;
    private static final int WALKER = 2;
    private static final int FRAME = 3;

    private record Outcome(long heldWords, boolean intact) {}

    private Closures() {}

    static void measure(Findings findings, String scavenging) {
        findings.column("steps", "Steps")
                .column("plain", "Every slot (words held)")
                .column("scavenged", "Scavengers")
                .column("shared", "Scavengers, link read");
        List<Outcome> plain = new ArrayList<>();
        List<Outcome> scavenged = new ArrayList<>();
        List<Outcome> shared = new ArrayList<>();
        for (int steps = FEWEST_STEPS; steps <= 8 * FEWEST_STEPS; steps *= 2) {
            plain.add(run("cheney order=stackless", steps, false));
            scavenged.add(run(scavenging, steps, false));
            shared.add(run(scavenging, steps, true));
            findings.row(steps, last(plain), last(scavenged), last(shared));
        }
        findings.judge(
                last(plain) >= 7 * plain.get(0).heldWords(),
                say("Plain cheney goes from %,d to %,d words.", plain.get(0).heldWords(), last(plain)),
                "The frames do not keep one another alive.");
        findings.judge(
                last(scavenged) <= scavenged.get(0).heldWords(),
                say("With scavengers it goes from %,d to %,d.", scavenged.get(0).heldWords(), last(scavenged)),
                "A scavenger follows the link, which its closure never reads.");
        boolean intact =
                scavenged.stream().allMatch(Outcome::intact) && shared.stream().allMatch(Outcome::intact);
        findings.judge(
                intact,
                say("With the link read they keep %,d words, and %s value is lost.", last(shared), intact ? "no" : "a"),
                "A scavenger skips a slot that its closure reads.");
        findings.chart("line", "Held after a collection", "steps", "Words").series("plain", "scavenged", "shared");
    }

    private static long last(List<Outcome> outcomes) {
        return outcomes.get(outcomes.size() - 1).heldWords();
    }

    private static Outcome run(String collector, int steps, boolean linkIsRead) {
        try (Lab lab = new Lab(Lab.heap(collector, HEAP_WORDS))) {
            Mutator mutator = lab.mutator;
            for (int step = 1; step <= steps; step++) {
                mutator.allocate(VALUE, 0, VALUE_WORDS - 1);
                mutator.writeData(VALUE, 0, step);
                mutator.allocate(FRAME, FRAME, 0);
                for (int slot = 0; slot < FRAME; slot++) {
                    mutator.store(FRAME, slot, slot);
                }
                close(mutator, READER, READS_VALUE);
                if (linkIsRead) {
                    close(mutator, WALKER, READS_LINKS);
                }
            }
            mutator.move(VALUE, Mutator.NULL);
            mutator.move(FRAME, Mutator.NULL);
            lab.heap.collect();
            long held = lab.heap.census().heldBytes() / Long.BYTES;
            return new Outcome(held, readsBack(mutator, steps, linkIsRead ? 1 : steps));
        }
    }

    private static void close(Mutator mutator, int into, int code) {
        mutator.allocate(into, 1, 1);
        mutator.writeData(into, 0, code);
        mutator.store(into, 0, FRAME);
    }

    /** Runs the closures' code, from the newest step back. */
    private static boolean readsBack(Mutator mutator, int newest, int oldest) {
        for (int step = newest; step >= oldest; step--) {
            if (!read(mutator, VALUE, READER) || mutator.readData(VALUE, 0) != step) {
                return false;
            }
            if (step > oldest && !(read(mutator, READER, WALKER) && read(mutator, WALKER, WALKER))) {
                return false;
            }
        }
        return true;
    }

    /** Loads a slot of a closure's frame into the root slot of that number, and says whether anything was there. */
    private static boolean read(Mutator mutator, int slot, int closure) {
        mutator.load(FRAME, closure, 0);
        mutator.load(slot, FRAME, slot);
        return !mutator.isNull(slot);
    }
}
