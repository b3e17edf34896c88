package io.tricolour.dashboards.internal.pages;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;

/**
 * Each kind of page as one HTML document. A report shows the tree that its command prints under {@code --json}, with a
 * {@code provenance}. Scripts run in the order given, and the last one draws the page.
 */
public final class Pages {
    private Pages() {}

    public static String run(JsonNode result) {
        return withMeasurements().add("run/run-report.js").html(result);
    }

    public static String compare(JsonNode result) {
        return withMeasurements()
                .add("run/space-charts.js", "run/compare-report.js")
                .html(result);
    }

    public static String check(JsonNode result) {
        return withStories(common()).add("check/check-report.js").html(result);
    }

    public static String experiment(JsonNode result) {
        return withStories(withCharts())
                .add("experiment/design-grid.css", "experiment/design-grid.js", "experiment/experiment-report.js")
                .html(result);
    }

    /** The live page. It holds no data, and polls {@code live.json} beside its own address. */
    public static String live() {
        return withMeasurements()
                .add("live/live.css", "live/server.js", "live/heap-map.js", "live/cycle-film.js", "live/live.js")
                .allowRequestsToOwnServer()
                .html(NullNode.getInstance());
    }

    private static Document common() {
        return new Document()
                .add("common/theme.css", "common/page.css")
                .add("common/dom.js", "common/format.js", "common/page.js");
    }

    private static Document withStories(Document page) {
        return page.addLibrary("dagre", "dist/dagre.min.js")
                .add("check/check.css", "check/graph-layout.js", "check/graph.js", "check/story.js");
    }

    private static Document withCharts() {
        return common().addLibrary("uplot", "dist/uPlot.min.css", "dist/uPlot.iife.min.js")
                .add("charts/charts.css", "charts/pens.js", "charts/axes.js")
                .add("charts/line-chart.js", "charts/bar-chart.js");
    }

    private static Document withMeasurements() {
        return withCharts().add("run/timeline.js", "run/run-charts.js");
    }
}
