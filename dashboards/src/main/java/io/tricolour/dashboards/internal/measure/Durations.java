package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them. */
public final class Durations {
    private static final Pattern TIME = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ns|us|µs|μs|ms|s)");
    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.HALF_UP);

    private Durations() {}

    public static long parseNanos(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        if (plain.equals("0")) {
            return 0;
        }
        Matcher time = TIME.matcher(plain);
        if (!time.matches()) {
            throw new BadInputException("'" + text + "' is not a time; write one like 500us, 2ms or 1.5s");
        }
        int digits = switch (time.group(2)) {
            case "ns" -> 0;
            case "ms" -> 6;
            case "s" -> 9;
            default -> 3;
        };
        return new BigDecimal(time.group(1))
                .movePointRight(digits)
                .min(BigDecimal.valueOf(Long.MAX_VALUE))
                .longValue();
    }

    /** Three digits and a unit, in ASCII, such as "41.3 us". */
    public static String format(double micros) {
        BigDecimal rounded = BigDecimal.valueOf(micros).round(THREE_DIGITS);
        double size = rounded.doubleValue();
        if (size == 0) {
            return "0";
        } else if (size < 1) {
            return inUnit(rounded, 3, "ns");
        } else if (size < 1e3) {
            return inUnit(rounded, 0, "us");
        }
        return size < 1e6 ? inUnit(rounded, -3, "ms") : inUnit(rounded, -6, "s");
    }

    private static String inUnit(BigDecimal micros, int shift, String unit) {
        return micros.movePointRight(shift).stripTrailingZeros().toPlainString() + " " + unit;
    }
}
