package io.tricolour.experiments.internal;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** What an experiment measured: a table, charts of it, and a judgement on each part of the claim. */
public final class Findings {
    /** One part of a claim. The reason says why it can fail here, and is shown only if it does. */
    public record Part(boolean holds, String measurement, String reason) {}

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final Experiment experiment;
    private final ObjectNode columns = MAPPER.createObjectNode();
    private final ArrayNode rows = MAPPER.createArrayNode();
    private final ArrayNode charts = MAPPER.createArrayNode();
    private final List<Part> parts = new ArrayList<>();
    private final ObjectNode extras = MAPPER.createObjectNode();
    private final BiConsumer<Integer, Integer> progress;

    Findings(Experiment experiment, BiConsumer<Integer, Integer> progress) {
        this.experiment = experiment;
        this.progress = progress;
    }

    BiConsumer<Integer, Integer> progress() {
        return progress;
    }

    /** How to read the table. */
    void note(String text) {
        extras.put("note", text);
    }

    /** A result of {@code check}, to which a row refers by its id. */
    void story(ObjectNode result) {
        extras.withObjectProperty("stories").set(result.required("id").asText(), result);
    }

    Findings column(String key, String heading) {
        columns.put(key, heading);
        return this;
    }

    /** Fills the first columns, in order. */
    ObjectNode row(Object... cells) {
        ObjectNode row = rows.addObject();
        Iterator<String> keys = columns.fieldNames();
        for (Object cell : cells) {
            row.set(keys.next(), MAPPER.valueToTree(cell));
        }
        return row;
    }

    Chart chart(String kind, String title, String x, String yLabel) {
        ObjectNode json =
                charts.addObject().put("kind", kind).put("title", title).put("x", x);
        return new Chart(json.put("xLabel", columns.required(x).asText()).put("yLabel", yLabel), columns);
    }

    void judge(boolean holds, String measurement, String reasonIfNot) {
        parts.add(new Part(holds, measurement, reasonIfNot));
    }

    public Experiment experiment() {
        return experiment;
    }

    public List<Part> parts() {
        return List.copyOf(parts);
    }

    /** A claim of which nothing was judged does not hold. */
    public boolean holds() {
        return !parts.isEmpty() && parts.stream().allMatch(Part::holds);
    }

    public ObjectNode toJson() {
        ObjectNode json = MAPPER.createObjectNode()
                .put("name", experiment.name())
                .put("claim", experiment.claim())
                .put("prediction", experiment.prediction())
                .put("measurement", parts.stream().map(Part::measurement).collect(joining(" ")))
                .put("holds", holds());
        if (!holds()) {
            Stream<Part> unmet = parts.stream().filter(part -> !part.holds());
            json.put("reason", unmet.map(Part::reason).distinct().collect(joining(" ")));
        }
        ArrayNode judged = json.putArray("parts");
        parts.forEach(part -> judged.addObject().put("holds", part.holds()).put("measurement", part.measurement()));
        json.set("columns", columns);
        json.set("rows", rows);
        json.set("charts", charts);
        return json.setAll(extras);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    static String say(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    static String range(DoubleSummaryStatistics values) {
        String least = say("%.2f", values.getMin());
        String most = say("%.2f", values.getMax());
        return least.equals(most) ? least : least + " to " + most;
    }

    /** A quotient, rounded to what is worth printing. */
    static double ratio(double numerator, double denominator) {
        return Math.round(1000 * numerator / denominator) / 1000.0;
    }
}
