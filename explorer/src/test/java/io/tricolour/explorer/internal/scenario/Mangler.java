package io.tricolour.explorer.internal.scenario;

import java.util.List;
import java.util.Random;

/** Damages a good text in the ways that editors, merges and cut-off transfers do, and in a few stranger ones. */
public final class Mangler {
    private static final List<String> DEBRIS = List.of(
            "\n",
            " ",
            "=",
            ":",
            ".",
            "#",
            ",",
            "\"",
            "[",
            "]",
            "{",
            "}",
            "-1",
            "0",
            "3",
            "99999999999999999999",
            "1.5",
            "null",
            "true",
            "new",
            "value",
            "thread",
            "forbid",
            "\u00e9",
            "\u0130",
            "\u001b",
            "\uD83D",
            "\\");

    private Mangler() {}

    public static String mangle(String text, long seed) {
        Random random = new Random(seed);
        StringBuilder mangled = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int from = random.nextInt(mangled.length() + 1);
            int to = Math.min(mangled.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
            switch (random.nextInt(10)) {
                case 0 -> mangled.setLength(from);
                case 1, 2 -> mangled.delete(from, to);
                case 3, 4 -> mangled.insert(random.nextInt(mangled.length() + 1), mangled.substring(from, to));
                default -> mangled.replace(from, to, DEBRIS.get(random.nextInt(DEBRIS.size())));
            }
        }
        return mangled.toString();
    }
}
