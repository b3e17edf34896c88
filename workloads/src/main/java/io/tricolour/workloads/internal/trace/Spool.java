package io.tricolour.workloads.internal.trace;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of ints of any length in fixed memory: written once, then read by any number of threads. All but the last
 * chunk go to a temporary file. On Unix that has no name once it is open, and it is gone when the spool is.
 */
final class Spool {
    private static final int CHUNK_INTS = 1 << 16;
    private static final int CHUNK_BYTES = CHUNK_INTS * Integer.BYTES;

    private final int[] lastChunk = new int[CHUNK_INTS];
    private final ByteBuffer outgoing = newBuffer();
    private @Nullable FileChannel file;
    private int inLastChunk;
    private long chunksInFile;

    void add(int value) {
        if (inLastChunk == CHUNK_INTS) {
            spill();
        }
        lastChunk[inLastChunk++] = value;
    }

    private void spill() {
        try {
            if (file == null) {
                String name = "tricolour-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong());
                file = FileChannel.open(Path.of(folder(), name), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
            }
            outgoing.clear().asIntBuffer().put(lastChunk);
            while (outgoing.hasRemaining()) {
                file.write(outgoing);
            }
        } catch (IOException failure) {
            throw unusable(failure);
        }
        chunksInFile++;
        inLastChunk = 0;
    }

    private static ByteBuffer newBuffer() {
        return ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
    }

    private static String folder() {
        return System.getProperty("java.io.tmpdir");
    }

    private static UncheckedIOException unusable(IOException failure) {
        return new UncheckedIOException("cannot keep the parsed trace in " + folder() + ": " + failure, failure);
    }

    /** Reads from the start. The caller knows where the end is. */
    final class Cursor {
        private final ByteBuffer incoming = newBuffer();
        private int[] chunk = new int[CHUNK_INTS];
        private int position = CHUNK_INTS;
        private long chunksRead;

        int next() {
            if (position == CHUNK_INTS) {
                nextChunk();
            }
            return chunk[position++];
        }

        private void nextChunk() {
            position = 0;
            if (file == null || chunksRead == chunksInFile) {
                chunk = lastChunk;
                return;
            }
            try {
                for (incoming.clear(); incoming.hasRemaining(); ) {
                    if (file.read(incoming, chunksRead * CHUNK_BYTES + incoming.position()) < 0) {
                        throw new EOFException();
                    }
                }
            } catch (IOException failure) {
                throw unusable(failure);
            }
            incoming.flip().asIntBuffer().get(chunk);
            chunksRead++;
        }
    }
}
