package io.tricolour.explorer.internal.variation;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Leaves out of a failing program whatever it can fail without. */
final class Shrinking {
    /** A load goes with the statement that uses it, so neighbours are also left out together. */
    private static final int MOST_LINES_AT_ONCE = 3;

    private static final Pattern UNUSUAL_DATA = Pattern.compile(" data [1-9]\\d*");

    private final Predicate<Draft> fails;
    private Draft best;

    private Shrinking(Draft failing, Predicate<Draft> fails) {
        this.best = failing;
        this.fails = fails;
    }

    static Draft of(Draft failing, Predicate<Draft> fails) {
        Shrinking shrinking = new Shrinking(failing.copy(), fails);
        String before;
        do {
            before = shrinking.best.text();
            shrinking.pass();
        } while (!shrinking.best.text().equals(before));
        return shrinking.best;
    }

    /** What saves most states goes first. */
    private void pass() {
        for (int index = best.threads(); index > 0 && best.threads() > 1; index--) {
            int thread = index;
            attempt(draft -> draft.blocks.remove(thread));
        }
        attempt(draft -> draft.cycles = 1);
        attempt(draft -> draft.room = 0);
        attempt(draft -> draft.last.clear());
        for (String key : List.copyOf(best.options.keySet())) {
            attempt(draft -> draft.options.remove(key));
        }
        for (int block = best.blocks.size(); block >= 0; block--) {
            shorten(block);
        }
        for (String global : List.copyOf(best.globals)) {
            attempt(draft -> draft.globals.remove(global));
        }
    }

    private void shorten(int block) {
        for (int index = lines(best, block).size(); index > 0; index--) {
            int end = Math.min(index, lines(best, block).size());
            boolean gone = false;
            for (int count = 1; !gone && count <= Math.min(end, MOST_LINES_AT_ONCE); count++) {
                int start = end - count;
                gone = attempt(draft -> lines(draft, block).subList(start, end).clear());
            }
            if (!gone && end > 0) {
                String smaller =
                        UNUSUAL_DATA.matcher(lines(best, block).get(end - 1)).replaceFirst("");
                attempt(draft -> lines(draft, block).set(end - 1, smaller));
            }
        }
    }

    private static List<String> lines(Draft draft, int block) {
        return block < draft.blocks.size() ? draft.blocks.get(block) : draft.last;
    }

    private boolean attempt(Consumer<Draft> change) {
        Draft smaller = best.copy();
        change.accept(smaller);
        boolean kept = !smaller.text().equals(best.text()) && fails.test(smaller);
        best = kept ? smaller : best;
        return kept;
    }
}
