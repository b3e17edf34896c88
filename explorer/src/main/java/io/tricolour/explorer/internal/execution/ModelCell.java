package io.tricolour.explorer.internal.execution;

import io.tricolour.core.spi.Header;
import java.util.Arrays;

/** An object or a global as {@link ReadBack} expects it to be. */
final class ModelCell {
    /** In place of a reference that a race has left open. */
    static final ModelCell UNKNOWN = new ModelCell(new ModelCell[0], new long[0]);

    static final ModelCell NULL = new ModelCell(new ModelCell[0], new long[0]);

    /** In place of a number that a race has left open. */
    static final long ANY_NUMBER = Long.MIN_VALUE;

    final ModelCell[] fields;
    final long[] data;

    /** The writes that have begun, and that some thread may still not see. */
    int writers;

    /** Changes whenever a write begins or ends. */
    int version;

    ModelCell(int fieldCount, int dataWords) {
        this(new ModelCell[fieldCount], new long[dataWords]);
        Arrays.fill(fields, NULL);
    }

    private ModelCell(ModelCell[] fields, long[] data) {
        this.fields = fields;
        this.data = data;
    }

    void beginWrite() {
        writers++;
        version++;
    }

    void endWrite() {
        writers--;
        version++;
    }

    boolean hasShape(long header) {
        return Header.fields(header) == fields.length && Header.dataWords(header) == data.length;
    }

    String describe() {
        return data.length == 0 ? "an object with no value" : "the object with value " + data[0];
    }
}
