package io.tricolour.core.internal.machine;

import io.tricolour.core.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as people write them. Units are powers of 1024, so 64m, 64MB and 64MiB are the same. */
public final class ByteSize {
    private static final String PREFIXES = "kmgt";
    private static final Pattern SIZE = Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) ?(?:([kmgt])(?:i?b)?|b)?");

    private ByteSize() {}

    public static long parse(String text) {
        Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new BadInputException("'" + text + "' is not a size; write one like 512k, 64m or 2g");
        }
        int shift = size.group(2) == null ? 0 : 10 * (PREFIXES.indexOf(size.group(2)) + 1);
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << shift));
        if (bytes.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw new BadInputException("the size '" + text + "' is out of range");
        }
        return bytes.longValue();
    }

    /** Such as "24 bytes", "64 MB" or "1.5 GB". */
    public static String format(long bytes) {
        if (bytes < 1024) {
            return bytes + " bytes";
        }
        int unit = Math.min(PREFIXES.length(), (63 - Long.numberOfLeadingZeros(bytes)) / 10);
        BigDecimal amount =
                BigDecimal.valueOf(bytes).divide(BigDecimal.valueOf(1L << (10 * unit)), 1, RoundingMode.HALF_UP);
        return amount.stripTrailingZeros().toPlainString() + " " + Character.toUpperCase(PREFIXES.charAt(unit - 1))
                + "B";
    }
}
