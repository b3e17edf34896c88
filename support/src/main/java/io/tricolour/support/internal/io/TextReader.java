package io.tricolour.support.internal.io;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import io.tricolour.core.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;

/**
 * Streams the lines of a text file, whatever its line ends, gzipped or not. It is UTF-8 unless a byte-order mark says
 * otherwise; other bytes become U+FFFD. Every failure is a {@link BadInputException} that names the file.
 *
 * <p>A {@code BufferedReader} would make a string of each of a trace's billions of lines, and has no limit on one.
 */
public final class TextReader implements AutoCloseable {
    /** The longest line of a file that is streamed, in characters. */
    public static final int LONGEST_LINE = 1 << 16;

    private final String name;
    private final Reader input;
    private char[] buffer = new char[LONGEST_LINE];
    private int longestLine = LONGEST_LINE;
    private int filled;
    private int unread;
    private int start;
    private int end;
    private long lineNumber;
    private boolean afterCarriageReturn;
    private boolean terminated;

    private TextReader(String name, Reader input) {
        this.name = name;
        this.input = input;
    }

    public static TextReader open(Path file) {
        return of(file.toString(), openBytes(file));
    }

    /** Reads, and in the end closes, a stream that messages call {@code name}. */
    public static TextReader of(String name, InputStream bytes) {
        try {
            return new TextReader(name, decode(unzip(bytes)));
        } catch (IOException failure) {
            IOUtils.closeQuietly(bytes);
            throw new BadInputException(name, 1, describe(failure));
        }
    }

    /** The file's bytes as they are, with the same messages as {@link #open}. */
    public static InputStream openBytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, not a file");
        }
        try {
            return Files.newInputStream(file);
        } catch (IOException failure) {
            throw new BadInputException(file + ": " + FileErrors.reason(failure));
        }
    }

    /** The whole of a file, with line feeds. Only its size has a limit, whose message calls it {@code what}. */
    public static String readAll(Path file, int mostCharacters, String what) {
        StringBuilder text = new StringBuilder();
        try (TextReader reader = open(file)) {
            reader.longestLine = mostCharacters;
            while (reader.next()) {
                if (text.append(reader.text()).append('\n').length() > mostCharacters) {
                    throw reader.error(what + " has at most " + mostCharacters + " characters");
                }
            }
        }
        return text.toString();
    }

    /** One of our own files, which lies beside this class. */
    public static String resource(Class<?> owner, String name) {
        try {
            return IOUtils.toString(Objects.requireNonNull(owner.getResource(name), name), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** The same for a table with tabs: its rows below the heading. */
    public static Stream<String[]> table(Class<?> owner, String name) {
        return resource(owner, name).lines().skip(1).map(row -> row.split("\t", -1));
    }

    /** Moves to the next line, if there is one. */
    public boolean next() {
        lineNumber++;
        if (afterCarriageReturn && (unread < filled || refill()) && buffer[unread] == '\n') {
            unread++;
        }
        int length = 0;
        do {
            length = findLineEnd(unread + length) - unread;
            if (length > longestLine) {
                throw error("the line is longer than the limit of " + longestLine + " characters");
            }
            terminated = unread + length < filled;
        } while (!terminated && refill());
        start = unread;
        end = start + length;
        unread = terminated ? end + 1 : end;
        afterCarriageReturn = terminated && buffer[end] == '\r';
        // On any line, since files get joined.
        if (length > 0 && buffer[start] == ByteOrderMark.UTF_BOM) {
            start++;
        }
        if (!terminated && start == end) {
            lineNumber--;
            return false;
        }
        return true;
    }

    /** The line without its end. */
    public String text() {
        return new String(buffer, start, end - start);
    }

    /** Holds the line from {@link #start} to {@link #end}, until the next call of {@link #next}. */
    public char[] characters() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** False for a last line that has no line end. */
    public boolean isTerminated() {
        return terminated;
    }

    /** Counted from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    public String name() {
        return name;
    }

    /** An exception to throw, which names the file and this line. */
    public BadInputException error(String cause) {
        return new BadInputException(name, Math.max(1, lineNumber), cause);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(input);
    }

    private int findLineEnd(int from) {
        for (int i = from; i < filled; i++) {
            char character = buffer[i];
            if (character <= '\r') {
                if (character == '\n' || character == '\r') {
                    return i;
                }
                if (character == 0) {
                    throw error("this is not a text file: it holds a zero byte; save it as UTF-8");
                }
            }
        }
        return filled;
    }

    private boolean refill() {
        System.arraycopy(buffer, unread, buffer, 0, filled - unread);
        filled -= unread;
        unread = 0;
        if (filled == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        try {
            int count = input.read(buffer, filled, buffer.length - filled);
            filled += Math.max(0, count);
            return count >= 0;
        } catch (IOException failure) {
            throw error(describe(failure));
        }
    }

    private static String describe(IOException failure) {
        if (failure instanceof EOFException) {
            return "the gzip data is cut off";
        }
        if (failure instanceof ZipException) {
            return "the gzip data is damaged (" + failure.getMessage() + ")";
        }
        return FileErrors.reason(failure);
    }

    /** The bytes, unpacked if they are gzipped. */
    public static InputStream unzip(InputStream bytes) throws IOException {
        PushbackInputStream input = new PushbackInputStream(bytes, 2) {
            /** GZIPInputStream drops the later members of a joined file unless this is positive. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] magic = input.readNBytes(2);
        input.unread(magic);
        return Arrays.equals(magic, new byte[] {0x1F, (byte) 0x8B}) ? new GZIPInputStream(input, LONGEST_LINE) : input;
    }

    private static Reader decode(InputStream bytes) throws IOException {
        BOMInputStream input = BOMInputStream.builder()
                .setInputStream(bytes)
                .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
                .get();
        return new InputStreamReader(input, Objects.requireNonNullElse(input.getBOMCharsetName(), "UTF-8"));
    }
}
