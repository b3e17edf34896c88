package io.tricolour.support.internal.results;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.io.FileErrors;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A report in the JUnit XML that CI services read. Each shard has a file of its own, so they can share a directory. */
public final class JUnitXml {
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    /** How a test ended. An inconclusive test is an error, so that no service shows it as green. */
    public enum Status {
        PASSED,
        FAILED,
        ERROR,
        /** It does not apply, or is left to another checker. */
        SKIPPED
    }

    /**
     * One test.
     *
     * @param group what services group tests by, such as {@code check.dijkstra}
     * @param message one line on what went wrong, or why it was skipped; unused if it passed
     * @param detail the whole story, or empty
     */
    public record Case(String group, String name, double seconds, Status status, String message, String detail) {}

    private final String suite;

    public JUnitXml(String command, Shard shard) {
        this.suite = "tricolour-" + command
                + (shard.equals(Shard.WHOLE) ? "" : "-" + shard.index() + "-of-" + shard.count());
    }

    /** Removes the last report, so that a run that dies leaves no stale success behind, and returns its path. */
    public Path removeFrom(Path directory) {
        Path file = directory.resolve("TEST-" + suite + ".xml");
        try {
            if (Files.isRegularFile(file)) {
                Files.delete(file);
            }
            return file;
        } catch (IOException failure) {
            throw new BadInputException("cannot replace " + file + ": " + FileErrors.reason(failure));
        }
    }

    public String format(List<Case> cases) {
        StringWriter text = new StringWriter();
        try {
            writeSuite(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text), cases);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
        return text.toString();
    }

    private void writeSuite(XMLStreamWriter xml, List<Case> cases) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", suite);
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        xml.writeAttribute("failures", count(cases, Status.FAILED));
        xml.writeAttribute("errors", count(cases, Status.ERROR));
        xml.writeAttribute("skipped", count(cases, Status.SKIPPED));
        xml.writeAttribute(
                "time", time(cases.stream().mapToDouble(Case::seconds).sum()));
        for (Case test : cases) {
            xml.writeCharacters("\n  ");
            writeCase(xml, test);
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
        xml.writeCharacters("\n");
        xml.close();
    }

    private static void writeCase(XMLStreamWriter xml, Case test) throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(test.group()));
        xml.writeAttribute("name", legal(test.name()));
        xml.writeAttribute("time", time(test.seconds()));
        if (test.status() != Status.PASSED) {
            xml.writeStartElement(
                    test.status() == Status.FAILED
                            ? "failure"
                            : test.status().name().toLowerCase(Locale.ROOT));
            xml.writeAttribute("message", legal(test.message()));
            xml.writeCharacters(legal(test.detail()));
            xml.writeEndElement();
        } else if (!test.detail().isEmpty()) {
            xml.writeStartElement("system-out");
            xml.writeCharacters(legal(test.detail()));
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static String count(List<Case> cases, Status status) {
        return Long.toString(
                cases.stream().filter(test -> test.status() == status).count());
    }

    private static String time(double seconds) {
        return String.format(Locale.ROOT, "%.3f", seconds);
    }

    /** XML 1.0 cannot hold most control characters, even escaped, and the JDK's writer does not check. */
    private static String legal(String text) {
        return ILLEGAL.matcher(text).replaceAll("\uFFFD");
    }
}
