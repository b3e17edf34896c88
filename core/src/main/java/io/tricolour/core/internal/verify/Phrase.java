package io.tricolour.core.internal.verify;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A collector's own words, with the values for their gaps, as {@link io.tricolour.core.spi.Host#note} describes them. */
public record Phrase(String text, List<Long> values) {
    private static final Pattern GAP = Pattern.compile("\\{(object|word|)}");

    public static Phrase of(String text, long... values) {
        return new Phrase(text, Arrays.stream(values).boxed().toList());
    }

    /** The text with its gaps filled. A gap that has no value stays. */
    public String in(Names names) {
        Iterator<Long> left = values.iterator();
        return GAP.matcher(text)
                .replaceAll(gap -> Matcher.quoteReplacement(
                        left.hasNext() ? fill(gap.group(1), left.next(), names) : gap.group()));
    }

    private static String fill(String kind, long value, Names names) {
        return switch (kind) {
            case "object" -> value == 0 ? "null" : names.object((int) value);
            case "word" -> names.word((int) value);
            default -> Long.toString(value);
        };
    }
}
