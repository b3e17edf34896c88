package io.tricolour.cli.internal.suite;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.cli.internal.common.Console;
import io.tricolour.explorer.internal.check.Counterexample;
import io.tricolour.support.internal.results.JUnitXml;
import java.util.Map;
import java.util.Optional;

/** One test that has ended, as {@link Verdicts} shows it. */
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

    /** Prints whatever goes under its line. */
    default void printDetails(Console console) {}

    default Optional<Counterexample> counterexample() {
        return Optional.empty();
    }

    default boolean isHeapExhausted() {
        return false;
    }
}
