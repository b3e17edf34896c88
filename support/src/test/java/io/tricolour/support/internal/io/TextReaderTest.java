package io.tricolour.support.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tricolour.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
    private static final List<String> LINES = List.of("first", "", "\t# café", "last");

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-32LE, true", "UTF-32BE, true"})
    void everyWayOfSavingGivesTheSameLines(Charset charset, boolean marked) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            for (String last : List.of("", end)) {
                byte[] saved = ((marked ? "\uFEFF" : "") + String.join(end, LINES) + last).getBytes(charset);
                assertThat(lines(saved)).isEqualTo(LINES);
                assertThat(lines(gzip(saved))).isEqualTo(LINES);
                assertThat(lines(byteByByte(saved))).isEqualTo(LINES);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void linesSurviveTheEndsOfBuffers(Charset charset) {
        List<String> many =
                IntStream.range(0, 40_000).mapToObj(i -> i + "\uD83D\uDE00").toList();
        assertThat(lines(String.join("\r\n", many).getBytes(charset))).isEqualTo(many);
    }

    @Test
    void aLatin1LetterCostsOnlyItself() {
        assertThat(lines("# café\nnext".getBytes(ISO_8859_1))).containsExactly("# caf\uFFFD", "next");
    }

    @Test
    void anEmptyFileHasNoLines() {
        assertThat(lines(new byte[0])).isEmpty();
        assertThat(lines("\uFEFF".getBytes(UTF_8))).isEmpty();
    }

    @Test
    void joinedGzipFilesAreReadWholeEvenFromASlowPipe() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(gzip("one\n".getBytes(UTF_8)));
        joined.write(gzip("\uFEFFtwo\n".getBytes(UTF_8)));
        assertThat(lines(byteByByte(joined.toByteArray()))).containsExactly("one", "two");
    }

    @Test
    void gzipThatIsCutOffAnywhereIsRefused() throws IOException {
        byte[] whole = gzip(String.join("\n", LINES).repeat(9).getBytes(UTF_8));
        for (int length = 2; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "in:\\d+: the gzip data is cut off");
        }
        whole[whole.length - 5]++;
        assertRefused(whole, "in:\\d+: the gzip data is damaged.*");
    }

    @Test
    void aLineMayBeAsLongAsTheLimitAndNoLonger() {
        String longest = "x".repeat(TextReader.LONGEST_LINE);
        assertThat(lines(("a\n" + longest + "\r\n" + longest).getBytes(UTF_8))).containsExactly("a", longest, longest);
        assertRefused(("a\r\n" + longest + "x\n").getBytes(UTF_8), "in:2: the line is longer than .*");
    }

    @Test
    void anEndlessLineIsRefusedAtOnce() {
        InputStream endless = new ByteArrayInputStream("x".repeat(1000).getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                reset();
                return super.read(into, offset, length);
            }
        };
        assertThatThrownBy(() -> lines(endless)).hasMessageStartingWith("in:1: the line is longer");
    }

    @Test
    void whatIsNotTextIsRefused() {
        assertRefused("a\nb\0\0c".getBytes(ISO_8859_1), "in:2: this is not a text file.*");
        assertRefused("no mark".getBytes(UTF_16LE), "in:1: .*save it as UTF-8");
    }

    @Test
    void aMissingFileAndAFolderAreNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> TextReader.open(folder.resolve("none")))
                .isInstanceOf(BadInputException.class)
                .hasMessage(folder.resolve("none") + ": no such file");
        assertThatThrownBy(() -> TextReader.open(folder)).hasMessage(folder + ": this is a folder, not a file");
    }

    private static void assertRefused(byte[] bytes, String pattern) {
        assertThatThrownBy(() -> lines(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(pattern);
    }

    private static List<String> lines(byte[] bytes) {
        return lines(new ByteArrayInputStream(bytes));
    }

    private static List<String> lines(InputStream input) {
        List<String> lines = new ArrayList<>();
        try (TextReader reader = TextReader.of("in", input)) {
            while (reader.next()) {
                lines.add(reader.text());
                assertThat(reader.lineNumber()).isEqualTo(lines.size());
            }
        }
        return lines;
    }

    private static InputStream byteByByte(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(1, length));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(plain);
        }
        return packed.toByteArray();
    }
}
