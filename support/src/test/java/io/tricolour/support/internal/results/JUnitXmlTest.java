package io.tricolour.support.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.support.internal.results.JUnitXml.Case;
import io.tricolour.support.internal.results.JUnitXml.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class JUnitXmlTest {
    @TempDir
    Path directory;

    @Test
    void aParserReadsBackTheCountsAndTheUsersText() throws Exception {
        JUnitXml xml = new JUnitXml("stress", new Shard(2, 3));
        Path file = Files.writeString(
                xml.removeFrom(directory),
                xml.format(List.of(
                        new Case("soak", "fine", 0.25, Status.PASSED, "", ""),
                        new Case("soak", "<a & \"b\">", 1, Status.FAILED, "lost", "]]> größe \0"),
                        new Case("soak", "hung", 2, Status.ERROR, "no progress", ""))));

        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
        assertThat(file).hasFileName("TEST-tricolour-stress-2-of-3.xml");
        assertThat(List.of("tests", "failures", "errors", "time"))
                .map(suite::getAttribute)
                .containsExactly("3", "1", "1", "3.250");
        Element failed = (Element) suite.getElementsByTagName("testcase").item(1);
        assertThat(failed.getAttribute("name")).isEqualTo("<a & \"b\">");
        assertThat(failed.getTextContent()).isEqualTo("]]> größe \uFFFD");
    }
}
