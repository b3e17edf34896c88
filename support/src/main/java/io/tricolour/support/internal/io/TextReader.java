package io.tricolour.support.internal.io;

import io.tricolour.core.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * Streams the lines of a text file, whatever its line ends and encoding, gzipped or not. Every failure is a {@link
 * BadInputException} that names the file. Reading a line as bytes allocates nothing.
 */
public final class TextReader implements AutoCloseable {
    /** The longest line, in bytes of UTF-8. */
    public static final int MAX_LINE_BYTES = 1 << 16;

    private final String name;
    private final InputStream input;
    private final byte[] buffer = new byte[2 * MAX_LINE_BYTES];
    private int filled;
    private int unread;
    private int start;
    private int end;
    private long lineNumber;
    private boolean afterCarriageReturn;
    private boolean terminated;

    private TextReader(String name, InputStream input) {
        this.name = name;
        this.input = input;
    }

    public static TextReader open(Path file) {
        return of(file.toString(), openBytes(file));
    }

    /** Reads, and in the end closes, a stream that messages call {@code name}. */
    public static TextReader of(String name, InputStream bytes) {
        try {
            return new TextReader(name, Decoding.toUtf8(bytes));
        } catch (IOException failure) {
            closeInput(bytes);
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

    /** Moves to the next line, if there is one. */
    public boolean next() {
        lineNumber++;
        if (afterCarriageReturn && (unread < filled || refill()) && buffer[unread] == '\n') {
            unread++;
        }
        int length = 0;
        do {
            length = findLineEnd(unread + length) - unread;
            if (length > MAX_LINE_BYTES) {
                throw error("the line is longer than the limit of " + MAX_LINE_BYTES + " bytes");
            }
            terminated = unread + length < filled;
        } while (!terminated && refill());
        start = unread;
        end = start + length;
        unread = terminated ? end + 1 : end;
        afterCarriageReturn = terminated && buffer[end] == '\r';
        // On any line, since files get joined.
        if (length >= 3
                && buffer[start] == (byte) 0xEF
                && buffer[start + 1] == (byte) 0xBB
                && buffer[start + 2] == (byte) 0xBF) {
            start += 3;
        }
        if (!terminated && start == end) {
            lineNumber--;
            return false;
        }
        return true;
    }

    /** The line without its end. One that is not UTF-8 is taken for Latin-1. */
    public String text() {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(buffer, start, end - start))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(buffer, start, end - start, StandardCharsets.ISO_8859_1);
        }
    }

    /** Holds the line from {@link #start} to {@link #end}, until the next call of {@link #next}. */
    public byte[] bytes() {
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
        closeInput(input);
    }

    private int findLineEnd(int from) {
        for (int i = from; i < filled; i++) {
            int character = buffer[i] & 0xFF;
            if (character <= '\r') {
                if (character == '\n' || character == '\r') {
                    return i;
                }
                if (character == 0) {
                    throw error("this is not a text file: it holds a zero byte");
                }
            }
        }
        return filled;
    }

    private boolean refill() {
        System.arraycopy(buffer, unread, buffer, 0, filled - unread);
        filled -= unread;
        unread = 0;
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
        if (failure instanceof CharacterCodingException) {
            return "the UTF-16 text is cut off or damaged";
        }
        return FileErrors.reason(failure);
    }

    private static void closeInput(InputStream input) {
        try {
            input.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing can be lost.
        }
    }
}
