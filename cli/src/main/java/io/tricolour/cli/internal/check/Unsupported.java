package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.PlannedCheck;
import io.tricolour.support.internal.results.JUnitXml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** The checks of a plan that cannot run, as their collectors have no weak references. They neither pass nor fail. */
record Unsupported(List<Check> checks) {
    static Unsupported of(List<PlannedCheck> plan) {
        return new Unsupported(plan.stream()
                .map(PlannedCheck::check)
                .filter(check -> !check.isSupported())
                .toList());
    }

    List<PlannedCheck> removeFrom(List<PlannedCheck> plan) {
        return plan.stream().filter(planned -> planned.check().isSupported()).toList();
    }

    /** A line for each collector. */
    void print(Console console) {
        Map<String, List<String>> byCollector = new LinkedHashMap<>();
        checks.forEach(check -> byCollector
                .computeIfAbsent(check.variant(), variant -> new ArrayList<>())
                .add(check.programs().name()));
        byCollector.forEach((collector, scenarios) -> console.println(console.doubtful("not supported") + ", as "
                + collector + " has no weak references: " + String.join(", ", new LinkedHashSet<>(scenarios))));
    }

    List<JUnitXml.Skipped> skipped() {
        return checks.stream()
                .map(check -> new JUnitXml.Skipped(
                        "check." + check.collector().name(),
                        check.id(),
                        "not supported: the collector has no weak references"))
                .toList();
    }

    /** Adds their ids to a document of results. */
    ObjectNode addTo(ObjectNode document) {
        ArrayNode ids = document.putArray("notSupported");
        checks.forEach(check -> ids.add(check.id()));
        return document;
    }
}
