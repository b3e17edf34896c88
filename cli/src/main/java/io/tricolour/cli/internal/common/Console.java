package io.tricolour.cli.internal.common;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.regex.Pattern;

/** A command's output. Results go to standard output, as text or as JSON but never both; the rest goes to standard error. */
public final class Console {
    private static final String BOLD = "1";
    private static final String BOLD_RED = "1;31";
    private static final String BOLD_GREEN = "1;32";
    private static final String BOLD_YELLOW = "1;33";

    /** Control characters in users' text must not drive the terminal. Tabs, line feeds and our own styles may pass. */
    private static final Pattern CONTROL = Pattern.compile("(?!\\e\\[(0|1|1;3[123])m)[\\p{Cc}&&[^\\t\\n]]");

    private final PrintWriter out;
    private final PrintWriter err;
    private final Terminal terminal;
    private boolean json;
    private boolean printedJson;
    private volatile Progress bar = Progress.NONE;

    public Console(PrintWriter out, PrintWriter err, Terminal terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    public void setJson(boolean json) {
        this.json = json;
    }

    public boolean isJson() {
        return json;
    }

    /** Prints a line, unless the output is JSON. */
    public void println(String text) {
        if (!json) {
            writeLine(out, text);
        }
    }

    public void println() {
        println("");
    }

    /** Prints a table, unless the output is JSON. */
    public void print(Table table) {
        table.lines(this::bold).forEach(this::println);
    }

    /** The same with a blank line after it, or nothing if it has no rows. */
    public void printApart(Table table) {
        if (table.hasRows()) {
            print(table);
            println();
        }
    }

    /** Prints the one JSON object, if the output is JSON. */
    public synchronized void print(ObjectNode document) {
        if (json && !printedJson) {
            printedJson = true;
            out.print(Json.format(document) + "\n");
            out.flush();
        }
    }

    /** Prints news that must not wait for the end: on standard error if the output is JSON. */
    public void announce(String text) {
        writeLine(json ? err : out, text);
    }

    /** Prints a warning on standard error. */
    public void warn(String text) {
        writeLine(err, "tricolour: warning: " + text);
    }

    /** Prints a line on standard error. */
    public void note(String text) {
        writeLine(err, text);
    }

    /** Prints the message on standard error, and as the JSON object if that is wanted and still to come. */
    public void report(Failure failure) {
        writeLine(err, "tricolour: " + failure.message());
        if (json) {
            ObjectNode document = Json.document();
            document.putObject("error").put("exit", failure.exit().code()).put("message", failure.message());
            print(document);
        }
    }

    /** A bar on standard error if that is a terminal, and otherwise nothing. A line that is printed meanwhile goes above it. */
    public Progress progress(String title) {
        bar = terminal.showsProgress() ? new Progress(printable(title), err) : Progress.NONE;
        return bar;
    }

    /** Why some results did not reach the user, if they did not. */
    public Optional<String> failure() {
        return out.checkError() ? Optional.of("cannot write the results to standard output") : Optional.empty();
    }

    public String bold(String text) {
        return styled(BOLD, text);
    }

    public String good(String text) {
        return styled(BOLD_GREEN, text);
    }

    public String bad(String text) {
        return styled(BOLD_RED, text);
    }

    public String doubtful(String text) {
        return styled(BOLD_YELLOW, text);
    }

    private String styled(String style, String text) {
        return terminal.showsColour() && !json ? "\033[" + style + "m" + text + "\033[0m" : text;
    }

    private void writeLine(PrintWriter writer, String text) {
        bar.draw("");
        writer.print(printable(text) + "\n");
        writer.flush();
    }

    private static String printable(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }
}
