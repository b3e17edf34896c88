package io.tricolour.baselines.internal.cheney;

import io.tricolour.core.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a compiler knows of each kind of closure: the slots of its frame that its code can read, by code number. */
record Scavengers(Map<Long, List<Integer>> slotsByCode) {
    private static final Pattern KIND = Pattern.compile("(\\d{1,18}):(\\d{1,9}(?:\\+\\d{1,9})*+)?");

    /** From text such as {@code 7:0+2/8:1}. Code 0 is refused, since every new object has it. */
    static Scavengers parse(String text) {
        Map<Long, List<Integer>> slotsByCode = new HashMap<>();
        for (String kind : text.split("/", -1)) {
            Matcher parts = KIND.matcher(kind);
            if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
                throw new BadInputException("cheney: each kind in closures must be a code above 0, a colon and its"
                        + " slots, as in 7:0+2/8:1, not '" + kind + "'");
            }
            List<Integer> slots = parts.group(2) == null
                    ? List.of()
                    : Pattern.compile("\\+")
                            .splitAsStream(parts.group(2))
                            .map(Integer::valueOf)
                            .distinct()
                            .sorted()
                            .toList();
            if (slotsByCode.put(Long.valueOf(parts.group(1)), slots) != null) {
                throw new BadInputException("cheney: closures has code " + parts.group(1) + " twice");
            }
        }
        return new Scavengers(Map.copyOf(slotsByCode));
    }

    /** In ascending order, or null if this is no closure's code. */
    @Nullable
    List<Integer> slotsOf(long code) {
        return slotsByCode.get(code);
    }
}
