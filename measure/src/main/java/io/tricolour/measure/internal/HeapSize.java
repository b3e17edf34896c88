package io.tricolour.measure.internal;

import io.tricolour.core.BadInputException;
import io.tricolour.core.internal.machine.ByteSize;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A heap as the user gives it: in bytes, or else as a multiple of the least. */
public record HeapSize(long bytes, @Nullable Double multiple) {
    private static final Pattern MULTIPLE = Pattern.compile("(?i)\\s*(\\d{1,6}(?:\\.\\d{1,6})?) ?x\\s*");

    public static HeapSize parse(String text) {
        if (!text.strip().toLowerCase(Locale.ROOT).endsWith("x")) {
            return new HeapSize(ByteSize.parse(text), null);
        }
        Matcher multiple = MULTIPLE.matcher(text);
        if (!multiple.matches() || Double.parseDouble(multiple.group(1)) == 0) {
            throw new BadInputException("'" + text + "' is not a multiple of the least heap; write one like 1.5x");
        }
        return new HeapSize(0, Double.valueOf(multiple.group(1)));
    }
}
