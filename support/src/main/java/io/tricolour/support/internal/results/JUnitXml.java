package io.tricolour.support.internal.results;

import io.tricolour.core.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A report in the JUnit XML that CI services read. Each shard has a file of its own, so they can share a directory. */
public final class JUnitXml {
    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    /** How a test ended. An inconclusive test is an error, so that no service shows it as green. */
    public enum Status {
        PASSED,
        FAILED,
        ERROR
    }

    /**
     * One test.
     *
     * @param group what services group tests by, such as {@code check.dijkstra}
     * @param message one line on what went wrong; unused if it passed
     * @param detail the whole story, or empty
     */
    public record Case(String group, String name, double seconds, Status status, String message, String detail) {}

    /** A test that does not apply, and was not run. */
    public record Skipped(String group, String name, String reason) {}

    private final String suite;
    private final Path file;

    /**
     * Makes the directory and removes the last report, so that a bad path shows before the tests have run, and a run
     * that dies leaves no stale success behind.
     *
     * @param command {@code check} or {@code stress}
     */
    public JUnitXml(Path directory, String command, Shard shard) {
        this.suite = "tricolour-" + command
                + (shard.equals(Shard.WHOLE) ? "" : "-" + shard.index() + "-of-" + shard.count());
        this.file = directory.resolve("TEST-" + suite + ".xml");
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new BadInputException("cannot write JUnit XML into " + directory + ": it is not a directory");
        }
        try {
            Files.createDirectories(directory);
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw cannotWrite(e);
        }
        if (!Files.isWritable(directory)) {
            throw new BadInputException("cannot write JUnit XML into " + directory + ": permission denied");
        }
    }

    /** Writes the whole file or none of it, and returns its path. */
    public Path write(List<Case> cases) {
        return write(cases, List.of());
    }

    public Path write(List<Case> cases, List<Skipped> skipped) {
        Path draft = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            try {
                try (Writer out = Files.newBufferedWriter(draft)) {
                    writeSuite(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out), cases, skipped);
                }
                return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException | XMLStreamException e) {
            throw cannotWrite(e);
        }
    }

    private void writeSuite(XMLStreamWriter xml, List<Case> cases, List<Skipped> skipped) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", suite);
        xml.writeAttribute("tests", Integer.toString(cases.size() + skipped.size()));
        xml.writeAttribute("failures", count(cases, Status.FAILED));
        xml.writeAttribute("errors", count(cases, Status.ERROR));
        xml.writeAttribute("skipped", Integer.toString(skipped.size()));
        xml.writeAttribute(
                "time", time(cases.stream().mapToDouble(Case::seconds).sum()));
        for (Case test : cases) {
            xml.writeCharacters("\n  ");
            writeCase(xml, test);
        }
        for (Skipped test : skipped) {
            xml.writeCharacters("\n  ");
            beginCase(xml, test.group(), test.name(), 0);
            xml.writeEmptyElement("skipped");
            xml.writeAttribute("message", legal(test.reason()));
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
        xml.writeCharacters("\n");
        xml.close();
    }

    private static void beginCase(XMLStreamWriter xml, String group, String name, double seconds)
            throws XMLStreamException {
        xml.writeStartElement("testcase");
        xml.writeAttribute("classname", legal(group));
        xml.writeAttribute("name", legal(name));
        xml.writeAttribute("time", time(seconds));
    }

    private static void writeCase(XMLStreamWriter xml, Case test) throws XMLStreamException {
        beginCase(xml, test.group(), test.name(), test.seconds());
        if (test.status() != Status.PASSED) {
            xml.writeStartElement(test.status() == Status.FAILED ? "failure" : "error");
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
        StringBuilder legal = new StringBuilder(text.length());
        text.codePoints().forEach(c -> legal.appendCodePoint(isLegal(c) ? c : REPLACEMENT_CHARACTER));
        return legal.toString();
    }

    private static boolean isLegal(int c) {
        return c == '\t'
                || c == '\n'
                || c == '\r'
                || (c >= ' ' && c < 0xD800)
                || (c >= 0xE000 && c <= 0xFFFD)
                || c > 0xFFFF;
    }

    private BadInputException cannotWrite(Exception cause) {
        return new BadInputException("cannot write " + file + ": " + cause.getMessage());
    }
}
