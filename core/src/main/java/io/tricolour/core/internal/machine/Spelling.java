package io.tricolour.core.internal.machine;

import io.tricolour.core.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Looks names up, and answers a mistyped one with the nearest right one. */
public final class Spelling {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_QUOTED = 60;

    private Spelling() {}

    /** The one candidate with this name; otherwise bad input. {@code kind} says what it is, such as "collector". */
    public static <T> T choose(String kind, String name, Collection<T> candidates, Function<T, String> nameOf) {
        List<T> matches = new ArrayList<>();
        for (T candidate : candidates) {
            if (nameOf.apply(candidate).equals(name)) {
                matches.add(candidate);
            }
        }
        if (matches.isEmpty()) {
            throw new BadInputException(
                    unknown(kind, name, candidates.stream().map(nameOf).toList()));
        }
        if (matches.size() > 1) {
            throw new BadInputException("more than one " + kind + " is named '" + name + "'");
        }
        return matches.get(0);
    }

    /** Says that a name is unknown, with the nearest known one or, if none is near, a few of them. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String typed = name.length() > LONGEST_QUOTED ? name.substring(0, LONGEST_QUOTED) + "..." : name;
        String start = "unknown " + kind + " '" + typed + "'";
        String nearest = known.stream()
                .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
                .orElse(null);
        if (nearest == null) {
            return start + "; there are none";
        }
        if (distance(typed, nearest) <= Math.max(2, nearest.length() / 3) || known.size() > MOST_LISTED) {
            return start + "; did you mean '" + nearest + "'?";
        }
        return start + "; choose from " + String.join(", ", known);
    }

    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
