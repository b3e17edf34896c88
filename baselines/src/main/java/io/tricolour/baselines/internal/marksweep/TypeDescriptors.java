package io.tricolour.baselines.internal.marksweep;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Memory;

/**
 * Oberon's type descriptors, as a compiler would emit them. A descriptor is a word with the size of its record's pointer
 * part, the offset of each pointer, and a negative sentinel that is the distance back to the first word.
 *
 * <p>An object's type is its number of reference fields. One with more than any record has is an array of pointers, and
 * has the descriptor of one element.
 */
final class TypeDescriptors {
    private static final int MOST_RECORD_FIELDS = 32;

    private final Memory memory;
    private final int recordFields;
    private final int base;

    TypeDescriptors(Environment environment) {
        this.memory = environment.memory();
        // Fewer in a checker's tiny heap, which keeps its states small and makes arrays of its larger objects.
        this.recordFields = Math.max(1, Math.min(MOST_RECORD_FIELDS, environment.heapWords() / 16));
        this.base = environment.reserve("type descriptors", wordsBefore(recordFields + 1));
    }

    void initialise() {
        for (int fields = 0; fields <= recordFields; fields++) {
            int descriptor = of(fields);
            memory.storePlain(descriptor, fields);
            for (int offset = 1; offset <= fields; offset++) {
                memory.storePlain(descriptor + offset, offset);
            }
            memory.storePlain(descriptor + fields + 1, -(fields + 1));
        }
    }

    /** The address of the descriptor for an object with so many fields. */
    int of(int fields) {
        return base + wordsBefore(fields > recordFields ? 1 : fields);
    }

    private static int wordsBefore(int fields) {
        return fields * (fields + 3) / 2;
    }
}
