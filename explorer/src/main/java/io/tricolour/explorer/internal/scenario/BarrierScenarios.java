package io.tricolour.explorer.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Each way to hide an object from a marker, with each {@link WriteKind} as the write that does it.
 *
 * <p>In each, that write is the only one whose barrier could save {@code prize} from some design: so a barrier that
 * leaves out one half of one operation loses it, whichever invariants the collector promises. A thread that is alone
 * runs beside two cycles, and so meets both meanings of the mark.
 */
final class BarrierScenarios {
    private BarrierScenarios() {}

    static List<Scenario> insertions() {
        return forEachWrite(Stream.of(
                write -> insertOld(write, false), BarrierScenarios::insertNew, BarrierScenarios::insertYoung));
    }

    static List<Scenario> deletions() {
        return forEachWrite(Stream.of(BarrierScenarios::deleteOld, BarrierScenarios::deleteNew));
    }

    static List<Scenario> races() {
        return forEachWrite(Stream.of(
                write -> insertOld(write, true), BarrierScenarios::insertRagged, BarrierScenarios::deleteRacing));
    }

    private static List<Scenario> forEachWrite(Stream<Function<WriteKind, Text>> patterns) {
        return patterns.flatMap(pattern -> Arrays.stream(WriteKind.values()).map(pattern))
                .map(Text::parse)
                .toList();
    }

    /** The source is reached only through the place, so any marker is past the place before it scans the source. */
    private static Text insertOld(WriteKind write, boolean racing) {
        Text text = racing
                ? race("race-move", write, "moves the only reference while another thread clears the place")
                : new Text("insert-old", write, "moves the only reference to where the marker has been", 2);
        text.block("setup").newHolder().line("prize = new 0 value 7");
        if (!write.isShift()) {
            text.newSource().line(write.place() + " = source");
        }
        text.line(write.origin() + " = prize");
        text.block("thread mover").loadHolder();
        if (!write.isShift()) {
            text.line("source = " + write.place());
        }
        if (!write.isBulk()) {
            text.line("prize = " + write.origin());
        }
        text.line(write.statement("source", "prize")).line(write.origin() + " = null");
        if (racing) {
            text.block("thread rival").loadHolder().line(write.place() + " = null");
        }
        return text.block("finally").loadHolder().readPrize();
    }

    /** The prize is dropped from a local, which no deletion barrier sees. The holder may be born black. */
    private static Text insertNew(WriteKind write) {
        Text text = new Text("insert-new", write, "stores a thread's private object, and the thread ends", 2);
        text.block("thread maker").newPrizeAndSource().newHolder().insertPrize();
        return text.block("finally").loadHolder().readPrize();
    }

    /** The rival may allocate black already, while the maker's roots are still to be taken. */
    private static Text insertRagged(WriteKind write) {
        Text text =
                race("race-insert", write, "stores a private object in a place that another thread makes and clears");
        text.block("thread rival").newHolder().line(write.place() + " = null");
        return text.block("thread maker").newPrizeAndSource().loadHolder().insertPrize();
    }

    /** The holder is old to a marker, and after three minor collections to most generational collectors. */
    private static Text insertYoung(WriteKind write) {
        Text text = new Text("insert-young", write, "stores a young object in an old place, before a minor cycle", 1);
        text.block("setup")
                .newHolder()
                .line("collect wait")
                .line("collect wait")
                .line("collect wait");
        text.block("thread maker").newPrizeAndSource().loadHolder().insertPrize();
        if (write.isCopy()) {
            text.line("source = null");
        }
        return text.line("prize = null").line("collect minor").readPrize();
    }

    private static Text deleteOld(WriteKind write) {
        Text text = new Text("delete-old", write, "clears the heap's only reference, which a thread has loaded", 2);
        text.block("setup").newHolder().line("prize = new 0 value 7").line(write.place() + " = prize");
        text.block("thread taker").newEmptySource().loadHolder().line("prize = " + write.place());
        return text.line(write.statement("prize", "null")).line("found = prize.value");
    }

    /** What takes the prize's place is not null, for a barrier that tells the two apart. */
    private static Text deleteNew(WriteKind write) {
        Text text = new Text("delete-new", write, "replaces the heap's only reference to a new object", 2);
        text.block("thread taker").newEmptySource().newHolder();
        if (!write.hasHolder()) {
            text.line("holder = new 0");
        }
        if (write.isBulk()) {
            text.line(write.origin() + " = holder");
        }
        return text.publishAndReload().line(write.statement("prize", "holder")).line("found = prize.value");
    }

    /** The eraser's barrier may read the place before the keeper, whose own may be off, has written it. */
    private static Text deleteRacing(WriteKind write) {
        Text text = race("race-delete", write, "clears a place while another thread stores and reloads it");
        if (write.hasHolder()) {
            text.block("setup").newHolder();
        }
        if (write.isCopy()) {
            text.newSource().line("holder.0 = source");
        }
        text.block("thread eraser").loadHolder();
        if (write.isCopy()) {
            text.line("source = holder.0");
        }
        boolean compares = write == WriteKind.CAS_FIELD || write == WriteKind.CAS_GLOBAL;
        if (compares) {
            text.line("seen = " + write.place());
        }
        text.line(write.statement("seen", "null"));
        return text.block("thread keeper").loadHolder().publishAndReload().line("found = prize.value");
    }

    /** A second cycle, or a thread that assists, multiplies the states of two threads. The smallest race gets the cycle. */
    private static Text race(String pattern, WriteKind write, String effect) {
        return new Text(pattern, write, effect, write == WriteKind.STORE_GLOBAL ? 2 : 1)
                .directive("option like baker pace=0 trigger=100");
    }

    /** The lines of one scenario. */
    private static final class Text {
        private final String name;
        private final WriteKind write;
        private final StringBuilder lines = new StringBuilder();

        Text(String pattern, WriteKind write, String effect, int cycles) {
            this.name = pattern + "-" + write.label();
            this.write = write;
            lines.append("# " + write.description() + " " + effect + ".\nglobal root\ncycles " + cycles + "\n");
        }

        Scenario parse() {
            return ScenarioParser.parse(name, name + ".gc", lines.toString());
        }

        Text directive(String text) {
            lines.append(text).append('\n');
            return this;
        }

        Text block(String head) {
            lines.append('\n').append(head).append(":\n");
            return this;
        }

        Text line(String statement) {
            lines.append("  ").append(statement).append('\n');
            return this;
        }

        Text newHolder() {
            return write.hasHolder()
                    ? line("holder = new " + write.holderFields() + " data 0").line("root = holder")
                    : this;
        }

        Text loadHolder() {
            return write.hasHolder() ? line("holder = root") : this;
        }

        Text newSource() {
            return line("source = new " + write.sourceFields() + " data 0");
        }

        Text newEmptySource() {
            return write.isCopy() ? newSource() : this;
        }

        Text newPrizeAndSource() {
            if (!write.isCopy()) {
                return line("prize = new 0 value 7");
            }
            // As large as the source, so that one block serves both. Taking a block costs a race most of its states.
            return line("prize = new 0 data 2 value 7").newSource().line(write.origin() + " = prize");
        }

        Text insertPrize() {
            if (!write.isShift()) {
                return line(write.statement("null", "prize"));
            }
            return line(write.origin() + " = prize")
                    .line(write.statement("null", "prize"))
                    .line(write.origin() + " = null");
        }

        /** Leaves the place as the prize's only root for a moment, and then loads it. */
        Text publishAndReload() {
            return line("prize = new 0 value 7")
                    .line(write.place() + " = prize")
                    .line("prize = null")
                    .line("prize = " + write.place());
        }

        Text readPrize() {
            return line("prize = " + write.place()).line("found = prize.value");
        }
    }
}
