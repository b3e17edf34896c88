package io.tricolour.workloads.internal.dump;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tricolour.core.BadInputException;
import io.tricolour.support.internal.io.FileErrors;
import io.tricolour.support.internal.io.TextReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.ZipException;
import okio.BufferedSource;
import okio.Okio;
import shark.HprofHeader;
import shark.HprofRecordTag;
import shark.HprofVersion;
import shark.OnHprofRecordTagListener;
import shark.StreamingHprofReader;

/**
 * An HPROF file, plain or gzipped, as a stream of records. Every failure is a {@link BadInputException} that names the
 * file. The library's own messages are not passed on, since they may quote the dump.
 */
record DumpFile(Path path) {
    private static final byte[] MAGIC = "JAVA PROFILE 1.0".getBytes(US_ASCII);
    private static final int END_RECORD_BYTES = 9;

    DumpFile {
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + ": a heap dump is read twice, so it must be a plain file");
        }
    }

    /** False also if the file cannot be read, which its reader will then explain. */
    static boolean beginsAsOne(Path path) {
        try (InputStream raw = Files.newInputStream(path);
                InputStream bytes = TextReader.unzip(raw)) {
            return hasMagic(bytes);
        } catch (IOException unreadable) {
            return false;
        }
    }

    /**
     * Passes over the whole file. The listener must read all of each record that it is given.
     *
     * @return whether this version of the format has a record to mark its end
     */
    boolean read(Set<HprofRecordTag> tags, OnHprofRecordTagListener listener) {
        try {
            HprofHeader header = header();
            try (BufferedSource source = open()) {
                StreamingHprofReader.Companion.readerFor(() -> source, header).readRecords(tags, listener);
            }
            return header.getVersion() != HprofVersion.JDK1_2_BETA4;
        } catch (EOFException early) {
            throw cutOff();
        } catch (ZipException broken) {
            throw error("the gzip data is damaged (" + broken.getMessage() + ")");
        } catch (IOException failure) {
            throw error(FileErrors.reason(failure));
        } catch (BadInputException explained) {
            throw explained;
        } catch (RuntimeException malformed) {
            throw damaged("a record is not as the HPROF format has it");
        }
    }

    BadInputException error(String cause) {
        return new BadInputException(path + ": " + cause);
    }

    BadInputException cutOff() {
        return error("the heap dump is cut off");
    }

    BadInputException damaged(String how) {
        return error("the heap dump is damaged: " + how);
    }

    private HprofHeader header() throws IOException {
        try (BufferedSource source = open()) {
            if (!hasMagic(source.peek().inputStream())) {
                throw error("this is not a heap dump in the HPROF format, as 'jcmd PID GC.heap_dump' writes");
            }
            HprofHeader header = HprofHeader.Companion.parseHeaderOf(source);
            if (header.getVersion() == HprofVersion.JDK_6 && isPlainWithoutEnd()) {
                throw cutOff();
            }
            return header;
        }
    }

    /** Spares a pass over gigabytes. */
    private boolean isPlainWithoutEnd() throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            boolean plain = file.read() == MAGIC[0];
            file.seek(file.length() - END_RECORD_BYTES);
            return plain && file.read() != HprofRecordTag.HEAP_DUMP_END.getTag();
        }
    }

    private BufferedSource open() throws IOException {
        InputStream raw = TextReader.openBytes(path);
        try {
            return Okio.buffer(Okio.source(TextReader.unzip(raw)));
        } catch (IOException failure) {
            raw.close();
            throw failure;
        }
    }

    private static boolean hasMagic(InputStream bytes) throws IOException {
        return Arrays.equals(bytes.readNBytes(MAGIC.length), MAGIC);
    }
}
