package io.tricolour.core.internal.verify;

import io.tricolour.core.HeapExhaustedException;
import io.tricolour.core.Invariant;
import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.Machine;
import io.tricolour.core.spi.Header;
import io.tricolour.core.spi.Inspector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Where the words of a heap are that has refused an allocation. No cycle may be in progress. Other mutators may go on
 * changing references, which makes the account rough but harms nothing.
 */
public final class FullHeap {
    private record Loss(long words, String what, String remedy) {}

    private final Machine machine;
    private final int words;
    private final long wordsWanted;
    private final long usedWords;
    private final long reserved;
    private final LongSummaryStatistics reachable = new LongSummaryStatistics();
    private final LongSummaryStatistics taken = new LongSummaryStatistics();

    /** Asks the inspector all that the refusal of an object of so many words will tell. */
    public FullHeap(Machine machine, int words) {
        Inspector inspector = machine.collector().inspector();
        this.machine = machine;
        this.words = words;
        Verifier verifier = new Verifier(machine, Set.of());
        verifier.check();
        verifier.forEachReached(object -> {
            int size = Header.words(Header.shape(machine.memory(), object));
            reachable.accept(size);
            taken.accept(inspector.wordsTakenBy(size));
        });
        this.wordsWanted = inspector.wordsTakenBy(words);
        this.usedWords = inspector.usedWords();
        this.reserved = inspector.reservedWords();
    }

    public HeapExhaustedException refusal() {
        long heapWords = machine.layout().heapWords();
        List<Loss> losses = losses();
        losses.removeIf(loss -> loss.words() <= 0);
        losses.sort(Comparator.comparingLong(Loss::words).reversed());
        String rest = losses.stream()
                .map(loss -> ByteSize.format(loss.words() * Long.BYTES) + " " + loss.what())
                .collect(Collectors.joining(", "));
        String remedy = losses.stream()
                .filter(loss -> !loss.remedy().isEmpty() && loss.words() > heapWords / 8)
                .filter(loss -> reachable.getSum() + words <= heapWords)
                .map(loss -> ", or " + loss.remedy())
                .findFirst()
                .orElse("");
        return new HeapExhaustedException(
                (long) words * Long.BYTES,
                reachable.getSum() * Long.BYTES,
                heapWords * Long.BYTES,
                (rest.isEmpty() ? "" : "Of the rest, " + rest + ". ") + "Try a larger heap" + remedy);
    }

    private List<Loss> losses() {
        long used = Math.max(usedWords, taken.getSum());
        long free = machine.layout().heapWords() - used - reserved;
        List<Loss> losses = new ArrayList<>();
        losses.add(new Loss(taken.getSum() - reachable.getSum(), "is lost to rounding", finerRounding()));
        losses.add(new Loss(reserved, "is the collector's reserve", "a collector that needs no room to copy into"));
        losses.add(unreachable(used - taken.getSum()));
        losses.add(
                free < wordsWanted
                        ? new Loss(free, "is free", "")
                        : new Loss(free, "is free but in fragments that cannot hold it", largerPieces()));
        return losses;
    }

    private Loss unreachable(long words) {
        if (machine.collector().promises().contains(Invariant.COLLECTED_IN_TWO_CYCLES)) {
            return new Loss(words, "is in per-thread blocks or not yet freed", "fewer mutators");
        }
        return new Loss(
                words,
                "is garbage that is never freed",
                hasOption("cycles") ? "the option cycles=trace" : "a collector that frees it");
    }

    private boolean hasOption(String name) {
        return machine.spec().collector().options().stream()
                .anyMatch(option -> option.name().equals(name));
    }

    /** A collector that compacts already has fragments only because it cuts the heap into parts. */
    private String largerPieces() {
        if (hasOption("nursery")) {
            return "a smaller size for the option nursery";
        }
        return hasOption("segments")
                ? "a smaller number for the option segments"
                : "a collector that compacts, such as mark-compact";
    }

    private String finerRounding() {
        return hasOption("block")
                ? "a smaller size for the option block"
                : "a collector that packs objects, such as mark-compact";
    }
}
