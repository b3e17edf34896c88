package io.tricolour.explorer.internal.scenario;

import io.tricolour.core.BadInputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of one line of a scenario, read from left to right. {@code =} and {@code :} are words of their own. */
final class Line {
    private static final Pattern WORD = Pattern.compile("[=:]|[^=:\\s\\uFEFF]+", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_-]*");
    private static final List<String> RESERVED = List.of("null", "new", "cas", "swap", "same");
    private static final int LONGEST_NAME = 64;

    private final String file;
    private final int number;
    private final List<String> words = new ArrayList<>();
    private int position;

    Line(String file, int number, String text) {
        this.file = file;
        this.number = number;
        int comment = text.indexOf('#');
        Matcher word = WORD.matcher(comment < 0 ? text : text.substring(0, comment));
        while (word.find()) {
            words.add(word.group());
        }
    }

    int number() {
        return number;
    }

    String text() {
        return String.join(" ", words);
    }

    boolean hasMore() {
        return position < words.size();
    }

    /** Whether the next word has an {@code =} after it. */
    boolean isAssignment() {
        return words.size() > position + 1 && words.get(position + 1).equals("=");
    }

    /** The next word as a keyword, without taking it; empty at the end. */
    String peek() {
        return hasMore() ? keyword(words.get(position)) : "";
    }

    /** Takes the next word if it is this keyword. */
    boolean accept(String keyword) {
        boolean found = peek().equals(keyword);
        if (found) {
            position++;
        }
        return found;
    }

    void expect(String keyword) {
        String word = take("'" + keyword + "'");
        if (!keyword(word).equals(keyword)) {
            throw error("expected '" + keyword + "', not " + quoted(word));
        }
    }

    void expectEnd() {
        if (hasMore()) {
            throw error("unexpected " + quoted(words.get(position)) + " at the end of the line");
        }
    }

    String take(String what) {
        if (!hasMore()) {
            throw error("the line ends where " + what + " should follow");
        }
        return words.get(position++);
    }

    long takeNumber(String what, long min, long max) {
        return toNumber(take(what), what, min, max);
    }

    long takeValue() {
        return takeNumber("a value", Long.MIN_VALUE, Long.MAX_VALUE);
    }

    long toNumber(String word, String what, long min, long max) {
        if (!isNumber(word)) {
            throw error(what + " must be a whole number, not " + quoted(word));
        }
        BigInteger value = new BigInteger(word);
        if (value.bitLength() >= Long.SIZE || value.longValue() < min || value.longValue() > max) {
            throw error(quoted(word) + " is out of range: " + what + " must be from " + min + " to " + max);
        }
        return value.longValue();
    }

    String toName(String word) {
        if (RESERVED.contains(keyword(word))) {
            throw error(quoted(word) + " is a keyword, and cannot be a name");
        }
        if (!NAME.matcher(word).matches()) {
            throw error(quoted(word) + " is not a name: use a letter, then letters, digits, '_' or '-'");
        }
        if (word.length() > LONGEST_NAME) {
            throw error("a name has at most " + LONGEST_NAME + " characters");
        }
        return word;
    }

    BadInputException error(String cause) {
        // What was typed is quoted back, and must not drive the terminal.
        return new BadInputException(file, number, cause.replaceAll("\\p{Cc}", "?"));
    }

    static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    static String keyword(String word) {
        return word.toLowerCase(Locale.ROOT);
    }

    static String quoted(String word) {
        return "'" + (word.length() > LONGEST_NAME ? word.substring(0, LONGEST_NAME) + "..." : word) + "'";
    }
}
