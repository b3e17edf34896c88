package io.tricolour.explorer.internal.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.support.internal.results.JUnitXml;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One test of any checker that has ended, held to what was expected of it: a row of the results. */
public interface Row {
    /** Its id, status and time, and what JUnit XML says of it. */
    JUnitXml.Case test();

    /** How much was tried, such as states, by unit. */
    Map<String, Long> effort();

    /** The verdict in a word or two, which the sum counts by. */
    String word();

    /** What follows the word, or nothing. */
    String remark();

    /** What went wrong, or nothing. */
    String story(boolean raw);

    ObjectNode toJson(boolean raw);

    /** What is shown of the story once enough have been told. */
    default String abridged(String story) {
        return "";
    }

    /** What goes under its line, as the cells of a table. */
    List<List<String>> details();

    default Optional<Counterexample> counterexample() {
        return Optional.empty();
    }

    default boolean isHeapExhausted() {
        return false;
    }
}
