package io.tricolour.cli.internal.check;

import com.fasterxml.jackson.databind.node.ArrayNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.explorer.internal.check.EmptyPromise;
import io.tricolour.support.internal.results.JUnitXml;
import java.util.List;

/**
 * The promises that never applied in a command's searches.
 *
 * @param whole whether those were all the built-in ones. Then an empty promise is inconclusive; a few chosen scenarios
 *     may well leave one out, so there it is a warning
 */
record PromiseFindings(List<EmptyPromise> empty, boolean whole) {
    boolean isInconclusive() {
        return whole && !empty.isEmpty();
    }

    void print(Console console) {
        for (EmptyPromise promise : empty) {
            if (whole) {
                console.println(console.doubtful("Inconclusive") + ": " + promise.message() + ".");
            } else {
                console.warn(promise.message());
            }
        }
    }

    List<JUnitXml.Case> cases() {
        return empty.stream()
                .filter(promise -> whole)
                .map(promise -> new JUnitXml.Case(
                        "check." + promise.check().collector().name(),
                        promise.check().variant() + "/promises/"
                                + promise.check().memoryLabel() + "/"
                                + promise.invariant().label(),
                        0,
                        JUnitXml.Status.ERROR,
                        "inconclusive: " + promise.message(),
                        ""))
                .toList();
    }

    void writeTo(ArrayNode json) {
        empty.forEach(promise -> json.addObject()
                .put("name", promise.check().collector().name())
                .put("invariant", promise.invariant().label())
                .put("reason", promise.reason())
                .put("inconclusive", whole));
    }
}
