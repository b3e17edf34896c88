package io.tricolour.support.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Tells compression and encoding from a stream's first bytes, never from the file's name. */
final class Decoding {
    private static final int SAMPLE_BYTES = 64;
    private static final int CHUNK = 1 << 14;

    private Decoding() {}

    /** Unzips, and turns UTF-16 and UTF-32 into UTF-8. Single-byte encodings pass as they are. */
    static InputStream toUtf8(InputStream raw) throws IOException {
        Peekable input = new Peekable(raw);
        if (startsWith(input.peek(), 0x1F, 0x8B)) {
            input = new Peekable(new GZIPInputStream(input, CHUNK));
        }
        Charset wide = wideCharset(input.peek());
        return wide == null ? input : new Utf8Stream(new InputStreamReader(input, wide.newDecoder()));
    }

    private static @Nullable Charset wideCharset(byte[] sample) {
        if (startsWith(sample, 0xFF, 0xFE, 0, 0) || startsWith(sample, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(sample, 0xFF, 0xFE) || startsWith(sample, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        // With no mark, the zero halves of ASCII characters give the byte order away.
        int[] zeros = new int[2];
        for (int i = 0; i < sample.length; i++) {
            zeros[i % 2] += sample[i] == 0 ? 1 : 0;
        }
        if (zeros[1] > 4 * zeros[0]) {
            return StandardCharsets.UTF_16LE;
        }
        return zeros[0] > 4 * zeros[1] ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean startsWith(byte[] sample, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == sample.length || (sample[i] & 0xFF) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    private static final class Peekable extends PushbackInputStream {
        Peekable(InputStream input) {
            super(input, SAMPLE_BYTES);
        }

        byte[] peek() throws IOException {
            byte[] sample = new byte[SAMPLE_BYTES];
            int count = readNBytes(sample, 0, sample.length);
            unread(sample, 0, count);
            return Arrays.copyOf(sample, count);
        }

        /** GZIPInputStream drops the later members of a joined file unless this is positive. */
        @Override
        public int available() {
            return 1;
        }
    }

    private static final class Utf8Stream extends InputStream {
        private final Reader text;
        private final char[] characters = new char[CHUNK + 1];
        private byte[] encoded = {};
        private int position;

        Utf8Stream(Reader text) {
            this.text = text;
        }

        @Override
        public int read() throws IOException {
            return hasMore() ? encoded[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!hasMore()) {
                return -1;
            }
            int count = Math.min(length, encoded.length - position);
            System.arraycopy(encoded, position, into, offset, count);
            position += count;
            return count;
        }

        private boolean hasMore() throws IOException {
            if (position < encoded.length) {
                return true;
            }
            int count = text.read(characters, 0, CHUNK);
            if (count <= 0) {
                return false;
            }
            if (Character.isHighSurrogate(characters[count - 1])) {
                characters[count++] = (char) text.read();
            }
            encoded = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
            position = 0;
            return true;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
