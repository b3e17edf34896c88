package io.tricolour.measure.internal;

import io.tricolour.dashboards.internal.result.RunResult;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A row for each run. One that did not finish has no figures, so that nobody plots them by mistake. */
public final class ComparisonCsv {
    private static final Pattern FORMULA = Pattern.compile("^[=+\\-@\\t\\r]");
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
    private static final Set<String> SETTINGS =
            Set.of("collector", "workload", "mutators", "heapBytes", "seed", "verdict", "repeats", "heapMultiple");
    private static final Map<String, Function<RunResult, @Nullable Object>> COLUMNS = columns();

    private ComparisonCsv() {}

    public static String of(List<RunResult> runs) throws IOException {
        StringBuilder csv = new StringBuilder();
        FORMAT.printRecord(csv, COLUMNS.keySet().toArray());
        for (RunResult run : runs) {
            boolean finished = run.outcome().verdict().isComplete();
            FORMAT.printRecord(
                    csv,
                    COLUMNS.entrySet().stream()
                            .map(column -> finished || SETTINGS.contains(column.getKey())
                                    ? cell(column.getValue().apply(run))
                                    : null)
                            .toArray());
        }
        return csv.toString();
    }

    private static Map<String, Function<RunResult, @Nullable Object>> columns() {
        Map<String, Function<RunResult, @Nullable Object>> columns = new LinkedHashMap<>();
        columns.put("collector", run -> run.setup().collectorLabel());
        columns.put("workload", run -> run.setup().workloadLabel());
        columns.put("mutators", run -> run.setup().mutators());
        columns.put("heapBytes", run -> run.setup().heapBytes());
        columns.put("seed", run -> run.setup().seed());
        columns.put("verdict", run -> run.outcome().verdict().label());
        columns.put("repeats", run -> run.repeats().size());
        columns.put("medianSeconds", run -> run.outcome().medianSeconds());
        columns.put("minSeconds", run -> Collections.min(run.outcome().seconds()));
        columns.put("maxSeconds", run -> Collections.max(run.outcome().seconds()));
        columns.put("collections", run -> run.measured().collections());
        columns.put("pauses", run -> run.measured().pauses().time().count());
        columns.put("p50Micros", run -> run.measured().pauses().time().p50Micros());
        columns.put("p99Micros", run -> run.measured().pauses().time().p99Micros());
        columns.put("p999Micros", run -> run.measured().pauses().time().p999Micros());
        columns.put("maxMicros", run -> run.measured().pauses().time().maxMicros());
        columns.put("totalMicros", run -> run.measured().pauses().time().totalMicros());
        columns.put("maxWork", run -> run.measured().pauses().maxWork());
        columns.put("latencyP99Micros", run -> run.measured().latency().p99Micros());
        columns.put("latencyP999Micros", run -> run.measured().latency().p999Micros());
        columns.put("work", run -> run.measured().work());
        columns.put("collectorCpuSeconds", run -> run.measured().collectorCpuSeconds());
        columns.put("hostCollections", run -> run.measured().hostCollections());
        columns.put("liveBytes", run -> run.outcome().liveBytes());
        columns.put("checksum", run -> run.outcome().checksum());
        columns.put("hitRate", run -> run.outcome().rates().get("hit rate"));
        columns.put("heapMultiple", run -> run.space().heapMultiple());
        columns.put("footprintBytes", run -> run.space().footprintBytes());
        columns.put("lowerBoundOverhead", run -> run.overheads().lowerBoundOverhead());
        columns.put("lowerBoundCpuOverhead", run -> run.overheads().lowerBoundCpuOverhead());
        return columns;
    }

    /** A spreadsheet would run a file name such as {@code =cmd.trace} as a formula, unless it has an apostrophe first. */
    private static @Nullable Object cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number)
                    .setScale(9, RoundingMode.HALF_UP)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value instanceof String text && FORMULA.matcher(text).find() ? "'" + text : value;
    }
}
