package io.tricolour.dashboards.internal.measure;

import io.tricolour.core.BadInputException;
import io.tricolour.dashboards.internal.result.Measurement;
import io.tricolour.dashboards.internal.result.RunResult;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A limit on pauses, which every timed repeat must keep. */
public final class Gate {
    private static final Pattern PERCENTILE = Pattern.compile("p(\\d{1,2}(?:\\.\\d{1,6})?|100)|p99(9{1,4})");

    private final String name;
    private final boolean inWork;
    private final double percentile;
    private final long limit;
    private long worst;
    private boolean collected;
    private boolean worked;

    private Gate(String name, boolean inWork, double percentile, long limit) {
        this.name = name;
        this.inWork = inWork;
        this.percentile = percentile;
        this.limit = limit;
    }

    /** From text such as {@code p99=500us}, {@code p99.9=1ms} or {@code max=2ms}. A time alone limits the maximum. */
    public static Gate onTime(String text) {
        int equals = text.indexOf('=');
        String name = equals < 0 ? "max" : text.substring(0, equals).strip().toLowerCase(Locale.ROOT);
        return new Gate(name, false, percentileOf(name), Durations.parseNanos(text.substring(equals + 1)));
    }

    public static Gate onWork(long words) {
        if (words < 0) {
            throw new BadInputException("--max-pause-work must be 0 or more, not " + words);
        }
        return new Gate("work", true, 100, words);
    }

    private static double percentileOf(String name) {
        if (name.equals("max")) {
            return 100;
        }
        Matcher match = PERCENTILE.matcher(name);
        if (!match.matches()) {
            throw new BadInputException(
                    "'" + name + "' is not a percentile; write a gate like p99=500us, p99.9=1ms or max=2ms");
        }
        return Double.parseDouble(match.group(1) != null ? match.group(1) : "99." + match.group(2));
    }

    public void observe(Analysis repeat, Measurement measured) {
        worst = Math.max(worst, inWork ? repeat.pauses().maxWork() : repeat.pauseNanosAt(percentile));
        // A reference counter collects in pauses, with no cycle.
        collected |= measured.collections() > 0 || measured.pausesByKind().containsKey(Cause.COLLECTION.label());
        worked |= measured.work() > 0;
    }

    /** A run that did not finish passes no gate, and nor does one that could not have exceeded it. */
    public RunResult.GateResult result(boolean runFinished) {
        boolean kept = runFinished && worst <= limit;
        String undecided = null;
        if (kept && !collected) {
            undecided = "no collection ran in the timed part; give it a smaller --heap or more work";
        } else if (kept && inWork && !worked) {
            undecided = "the collector reports no work; it must call Host.work";
        }
        double scale = inWork ? 1 : 1e3;
        return new RunResult.GateResult(
                name, inWork ? "words" : "micros", limit / scale, worst / scale, kept && undecided == null, undecided);
    }
}
