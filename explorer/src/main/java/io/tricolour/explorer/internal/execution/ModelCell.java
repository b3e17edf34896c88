package io.tricolour.explorer.internal.execution;

import io.tricolour.core.spi.Header;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

    /** Null unless this is a weak reference. */
    @Nullable
    ModelCell weakTarget;
    /** Whether a weak reference to it has been found cleared. */
    boolean gone;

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
        if (weakTarget != null || Header.isWeak(header)) {
            return weakTarget != null && Header.isWeak(header);
        }
        return Header.fields(header) == fields.length && Header.dataWords(header) == data.length;
    }

    String describe() {
        return data.length == 0 ? "an object with no value" : "the object with value " + data[0];
    }

    /** A weak reference, which has no fields and no data. */
    static ModelCell weak(ModelCell target) {
        ModelCell weak = new ModelCell(0, 0);
        weak.weakTarget = target;
        return weak;
    }

    /** Whether fields that are known, and that nobody is writing, lead from one of these cells to a wanted one. */
    static boolean leadTo(List<ModelCell> starts, Predicate<ModelCell> wanted) {
        Set<ModelCell> seen = new HashSet<>(starts);
        Deque<ModelCell> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            ModelCell cell = open.remove();
            if (wanted.test(cell)) {
                return true;
            }
            if (cell.writers == 0) {
                Arrays.stream(cell.fields).filter(seen::add).forEach(open::add);
            }
        }
        return false;
    }
}
