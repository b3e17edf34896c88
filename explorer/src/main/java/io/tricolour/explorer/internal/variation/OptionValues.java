package io.tricolour.explorer.internal.variation;

import io.tricolour.core.spi.CollectorType;
import io.tricolour.core.spi.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values to try for a collector's options. Numbers and sizes only tune a collector, so they are varied unasked. A
 * word may switch its safety off, so it is tried only if the collector names it, or a built-in one does for an option of
 * the same name and default.
 */
public final class OptionValues {
    private static final Pattern COUNT = Pattern.compile("\\d{1,6}");
    private static final Pattern SIZE = Pattern.compile("auto|\\d{1,6}[kKmM]");
    private static final int MOST_ABOVE_DEFAULT = 32;

    private final Map<String, List<String>> named = new HashMap<>();

    public OptionValues(CollectorType collector) {
        for (CollectorType builtIn : CollectorType.all()) {
            if (builtIn.getClass().getName().startsWith("io.tricolour.")) {
                builtIn.options().stream()
                        .filter(its -> collector.options().stream().anyMatch(own -> isAlike(own, its)))
                        .filter(its -> builtIn.optionValues().containsKey(its.name()))
                        .forEach(its -> named.putIfAbsent(
                                its.name(), builtIn.optionValues().get(its.name())));
            }
        }
        named.putAll(collector.optionValues());
    }

    /** A value that the collector may still refuse, or null. With {@code generous}, a count is above its default. */
    @Nullable
    public String draw(Option option, int heapWords, boolean generous, Chance chance) {
        List<String> values = named.get(option.name());
        if (values != null) {
            return values.isEmpty() ? null : chance.among(values);
        }
        if (COUNT.matcher(option.defaultValue()).matches()) {
            int usual = Math.max(1, Integer.parseInt(option.defaultValue()));
            return Integer.toString(
                    generous
                            ? usual * chance.anyMagnitude(MOST_ABOVE_DEFAULT)
                            : number(chance.oneIn(3) ? usual * MOST_ABOVE_DEFAULT : Math.min(usual, 16), chance));
        }
        // As bytes, this is at most an eighth of the heap. An `auto` may as well stand for a count.
        return SIZE.matcher(option.defaultValue()).matches() ? Integer.toString(number(heapWords, chance)) : null;
    }

    private static int number(int most, Chance chance) {
        int number = chance.anyMagnitude(most);
        return switch (chance.below(8)) {
            case 0 -> number - 1;
            case 1, 2 -> number < Long.BYTES ? number : number / Long.BYTES * Long.BYTES;
            default -> Integer.highestOneBit(number);
        };
    }

    private static boolean isAlike(Option first, Option second) {
        return first.name().equals(second.name()) && first.defaultValue().equals(second.defaultValue());
    }
}
