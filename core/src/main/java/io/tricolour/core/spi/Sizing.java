package io.tricolour.core.spi;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A collector's answer to a {@link Demand}.
 *
 * @param heapWords the size of the heap
 * @param options values that take the place of its options' defaults
 */
public record Sizing(long heapWords, Map<String, String> options) {
    /** Copies the options. */
    public Sizing {
        options = Map.copyOf(options);
    }

    /** These options, overridden by the user's. */
    public Map<String, String> optionsWith(Map<String, String> chosen) {
        Map<String, String> merged = new LinkedHashMap<>(options);
        merged.putAll(chosen);
        return merged;
    }
}
