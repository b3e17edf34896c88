package io.tricolour.workloads.internal.trace;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.io.TextReader;

/** Splits the lines of a trace into an operation and its fields, without allocating. */
final class TraceLine {
    private static final String OPERATIONS = "a+-wcrsx";
    private static final int ASCII = 128;
    private static final int LONGEST_QUOTED = 30;
    private static final long NOT_A_NUMBER = -1;
    private static final long TOO_LARGE = -2;
    private static final long REPEATED = -3;

    private final TextReader text;
    private char[] line;
    // By key. A field belongs to this line if its entry in lineOf says so, which saves clearing the arrays.
    private final long[] lineOf = new long[ASCII];
    private final long[] values = new long[ASCII];
    private final int[] starts = new int[ASCII];
    private char operation;

    TraceLine(TextReader text) {
        this.text = text;
        this.line = text.characters();
    }

    /** Moves to the next line that is neither blank nor a comment. */
    boolean next() {
        while (text.next()) {
            line = text.characters();
            int end = text.end();
            int position = skipSpace(text.start(), end);
            if (position < end && line[position] != '#' && !startsComment(position, end)) {
                position = readOperation(position, end);
                while ((position = skipSpace(position, end)) < end && !startsComment(position, end)) {
                    position = readField(position, end);
                }
                return true;
            }
        }
        return false;
    }

    char operation() {
        return operation;
    }

    boolean has(char key) {
        return lineOf[key] == text.lineNumber();
    }

    /** The value of a field that must be there. Fields that nobody asks for may hold anything. */
    long value(char key, String meaning, long max) {
        long value = values[key];
        if (!has(key) || value < 0 || value > max) {
            throw badField(key, meaning, max);
        }
        return value;
    }

    BadInputException error(String cause) {
        return text.error(cause + (text.isTerminated() ? "" : " (the file ends here: is it cut off?)"));
    }

    private BadInputException badField(char key, String meaning, long max) {
        if (!has(key)) {
            return error("'" + operation + "' needs the field " + key + ", " + meaning);
        }
        if (values[key] == REPEATED) {
            return error("the field " + key + " is given twice");
        }
        return error("in " + quote(starts[key]) + ", " + meaning
                + (values[key] == NOT_A_NUMBER ? " must be a whole number" : " is out of range: it must be")
                + " from 0 to " + max);
    }

    private int readOperation(int position, int end) {
        operation = line[position];
        if (OPERATIONS.indexOf(operation) < 0 || !endsWord(position + 1, end)) {
            throw error(
                    "unknown operation " + quote(position) + "; a line starts with one of a + - w c r s x and a space");
        }
        return position + 1;
    }

    private int readField(int start, int end) {
        int position = start + 1;
        long value = 0;
        for (int digit; position < end && (digit = line[position] - '0') >= 0 && digit <= 9; position++) {
            boolean fits =
                    value < Long.MAX_VALUE / 10 || (value == Long.MAX_VALUE / 10 && digit <= Long.MAX_VALUE % 10);
            value = value >= 0 && fits ? 10 * value + digit : TOO_LARGE;
        }
        for (; !endsWord(position, end); position++) {
            value = NOT_A_NUMBER;
        }
        int key = line[start];
        if (position == start + 1 || (key >= '0' && key <= '9')) {
            throw error(quote(start) + " is no field: a field is a key and a number, such as O7");
        }
        if (key < ASCII) {
            values[key] = lineOf[key] == text.lineNumber() ? REPEATED : value;
            lineOf[key] = text.lineNumber();
            starts[key] = start;
        }
        return position;
    }

    /** A '#' before a word is the key of a field. */
    private boolean startsComment(int position, int end) {
        char first = line[position];
        return first == '%'
                || (first == '/' && position + 1 < end && line[position + 1] == '/')
                || (first == '#' && (operation != 'w' || has('#')) && !isDigit(position + 1, end));
    }

    private boolean isDigit(int position, int end) {
        return position < end && line[position] >= '0' && line[position] <= '9';
    }

    private int skipSpace(int from, int end) {
        int position = from;
        while (position < end && isSpace(line[position])) {
            position++;
        }
        return position;
    }

    private boolean endsWord(int position, int end) {
        return position == end || isSpace(line[position]);
    }

    /** Control characters count as space, and so does a no-break space. */
    private static boolean isSpace(char character) {
        return character <= ' ' || character == '\u00A0';
    }

    private String quote(int start) {
        StringBuilder word = new StringBuilder();
        for (int i = start; !endsWord(i, text.end()) && word.length() <= LONGEST_QUOTED; i++) {
            word.append(word.length() == LONGEST_QUOTED ? "..." : line[i] > ' ' && line[i] <= '~' ? line[i] : '?');
        }
        return "'" + word + "'";
    }
}
