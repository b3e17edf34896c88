package io.tricolour.support.internal.results;

import io.tricolour.core.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Part {@code index} (from 1) of {@code count}. Tests are dealt out in turn, like cards, so the parts of one list cover
 * it exactly once and slow neighbours end up on different machines.
 */
public record Shard(int index, int count) {
    /** The only part. */
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

    public Shard {
        if (index < 1 || index > count) {
            throw new BadInputException("there is no shard " + index + "/" + count + ": in I/N, I runs from 1 to N");
        }
    }

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new BadInputException("'" + text + "' is not a shard; write I/N, such as 2/4");
        }
        return new Shard(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
    }

    /** This part of a list, which must be in the same order on every machine. */
    public <T> List<T> select(List<T> tests) {
        return IntStream.range(0, tests.size())
                .filter(position -> position % count == index - 1)
                .mapToObj(tests::get)
                .toList();
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
