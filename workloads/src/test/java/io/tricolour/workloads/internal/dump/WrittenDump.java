package io.tricolour.workloads.internal.dump;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** An HPROF file written record by record, with 4-byte ids. It begins with two classes, which refer to nothing. */
final class WrittenDump {
    static final int CLASSES = 2;

    private static final int REFERENCE_CLASS = -1;
    private static final int WEAK_CLASS = -2;
    private static final int RECORD_HEADER_BYTES = 9;

    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 18);
    private final int segment;

    WrittenDump() {
        bytes.put("JAVA PROFILE 1.0.2\0".getBytes(US_ASCII)).putInt(4).putLong(0);
        string(1, "referent");
        string(2, "java/lang/ref/WeakReference");
        record(0x02, 16).putInt(1).putInt(WEAK_CLASS).putInt(0).putInt(2);
        segment = record(0x1C, 0).position();
        type(REFERENCE_CLASS, 0).putShort((short) 1).putInt(1).put((byte) 2);
        type(WEAK_CLASS, REFERENCE_CLASS).putShort((short) 0);
    }

    WrittenDump root(int id) {
        bytes.put((byte) 0xFF).putInt(id);
        return this;
    }

    WrittenDump array(int id, int... targets) {
        bytes.put((byte) 0x22).putInt(id).putInt(0).putInt(targets.length).putInt(0);
        Arrays.stream(targets).forEach(bytes::putInt);
        return this;
    }

    WrittenDump weak(int id, int target) {
        bytes.put((byte) 0x21).putInt(id).putInt(0).putInt(WEAK_CLASS).putInt(4).putInt(target);
        return this;
    }

    /** The head of an array of longs, without its elements. */
    WrittenDump claimLongs(int id, int length) {
        bytes.put((byte) 0x23).putInt(id).putInt(0).putInt(length).put((byte) 11);
        return this;
    }

    byte[] end() {
        bytes.putInt(segment - Integer.BYTES, bytes.position() - segment);
        return Arrays.copyOf(bytes.array(), record(0x2C, 0).position());
    }

    static byte[] withoutEnd(byte[] dump) {
        return Arrays.copyOf(dump, dump.length - RECORD_HEADER_BYTES);
    }

    private void string(int id, String text) {
        record(0x01, 4 + text.length()).putInt(id).put(text.getBytes(US_ASCII));
    }

    private ByteBuffer record(int tag, int length) {
        return bytes.put((byte) tag).putInt(0).putInt(length);
    }

    /** Up to the count of its instances' fields. */
    private ByteBuffer type(int id, int superclass) {
        return bytes.put((byte) 0x20).putInt(id).putInt(0).putInt(superclass).put(new byte[6 * 4 + 2 + 2]);
    }
}
