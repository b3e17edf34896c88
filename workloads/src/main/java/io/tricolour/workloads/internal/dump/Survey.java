package io.tricolour.workloads.internal.dump;

import io.tricolour.core.internal.machine.ByteSize;
import io.tricolour.core.internal.machine.HeapSpec;
import io.tricolour.core.spi.Header;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.EnumSet;
import java.util.Set;
import shark.HprofRecord.HeapDumpRecord.ObjectRecord.ClassDumpRecord;
import shark.HprofRecord.LoadClassRecord;
import shark.HprofRecordReader;
import shark.HprofRecordTag;
import shark.PrimitiveType;

/** The first pass over a dump. It learns where each class has its references, and refuses a dump that is cut or too large. */
final class Survey {
    static final int REFERENCE = PrimitiveType.REFERENCE_HPROF_TYPE;

    private static final int MOST_OBJECTS = 200_000_000;
    private static final int LONGEST_NAME = 40;
    // A soft reference counts as strong, since a JVM keeps its target for as long as there is room.
    private static final Set<String> WEAK_CLASSES =
            Set.of("java/lang/ref/WeakReference", "java/lang/ref/PhantomReference", "java/lang/ref/FinalReference");

    /**
     * The fields of an instance, inherited ones included.
     *
     * @param offsets of the references, in bytes
     * @param weakField which of them is weak, or -1
     */
    record Layout(int bytes, IntList offsets, int weakField) {}

    private final DumpFile file;
    private final LongSet weakClassNames = new LongOpenHashSet();
    private final LongSet referentNames = new LongOpenHashSet();
    private final LongSet weakClasses = new LongOpenHashSet();
    private final Long2ObjectMap<ClassDumpRecord> classes = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<Layout> layouts = new Long2ObjectOpenHashMap<>();
    private int objects;
    private long words;
    private boolean ended;

    Survey(DumpFile file) {
        this.file = file;
        boolean hasEnd = file.read(
                EnumSet.of(
                        HprofRecordTag.STRING_IN_UTF8,
                        HprofRecordTag.LOAD_CLASS,
                        HprofRecordTag.CLASS_DUMP,
                        HprofRecordTag.INSTANCE_DUMP,
                        HprofRecordTag.OBJECT_ARRAY_DUMP,
                        HprofRecordTag.PRIMITIVE_ARRAY_DUMP,
                        HprofRecordTag.HEAP_DUMP_END),
                this::note);
        if (objects == 0 || (hasEnd && !ended)) {
            throw ended ? file.error("the heap dump holds no object") : file.cutOff();
        }
    }

    int objects() {
        return objects;
    }

    Layout layout(long classId, HprofRecordReader sizes) {
        Layout layout = layouts.get(classId);
        if (layout == null) {
            layout = layOut(classId, sizes);
            layouts.put(classId, layout);
        }
        return layout;
    }

    private void note(HprofRecordTag tag, long length, HprofRecordReader reader) {
        int idBytes = reader.sizeOf(REFERENCE);
        switch (tag) {
            case STRING_IN_UTF8 -> noteName(reader.readId(), length - idBytes, reader);
            case LOAD_CLASS -> {
                LoadClassRecord loaded = reader.readLoadClassRecord();
                if (weakClassNames.contains(loaded.getClassNameStringId())) {
                    weakClasses.add(loaded.getId());
                }
            }
            case CLASS_DUMP -> {
                ClassDumpRecord type = reader.readClassDumpRecord();
                classes.put(type.getId(), type);
                count(type.getStaticFields().size());
            }
            case HEAP_DUMP_END -> ended = true;
            default -> skipObject(tag, idBytes, reader);
        }
    }

    private void noteName(long id, long bytes, HprofRecordReader reader) {
        if (bytes > LONGEST_NAME) {
            reader.skip(bytes);
            return;
        }
        String name = reader.readUtf8(bytes).replace('.', '/');
        if (WEAK_CLASSES.contains(name)) {
            weakClassNames.add(id);
        } else if (name.equals("referent")) {
            referentNames.add(id);
        }
    }

    private void skipObject(HprofRecordTag tag, int idBytes, HprofRecordReader reader) {
        reader.skip(idBytes + Integer.BYTES + (tag == HprofRecordTag.INSTANCE_DUMP ? idBytes : 0));
        long length = reader.readUnsignedInt();
        if (tag == HprofRecordTag.OBJECT_ARRAY_DUMP) {
            count(length);
            reader.skip(idBytes * (1 + length));
        } else {
            long bytes =
                    tag == HprofRecordTag.INSTANCE_DUMP ? length : length * reader.sizeOf(reader.readUnsignedByte());
            count(bytes / Long.BYTES);
            reader.skip(bytes);
        }
    }

    private void count(long contentWords) {
        words += 2 + contentWords;
        if (++objects > MOST_OBJECTS) {
            throw file.error("the heap dump has more than the limit of " + MOST_OBJECTS + " objects");
        }
        if (words > HeapSpec.MAX_HEAP_BYTES / Long.BYTES) {
            throw file.error(
                    "the heap dump's objects take more than the limit of " + ByteSize.format(HeapSpec.MAX_HEAP_BYTES));
        }
        if (contentWords + 2 > Header.MAX_COUNT) {
            throw file.error("the heap dump has an array above the limit of "
                    + ByteSize.format((Header.MAX_COUNT + 1L) * Long.BYTES));
        }
    }

    /** A class's own fields come before its superclass's, so a weak class is met before the referent that it inherits. */
    private Layout layOut(long classId, HprofRecordReader sizes) {
        IntArrayList offsets = new IntArrayList();
        LongSet seen = new LongOpenHashSet();
        boolean inWeakClass = false;
        int weakField = -1;
        int bytes = 0;
        for (long id = classId; id != 0; ) {
            ClassDumpRecord type = classes.get(id);
            if (type == null || !seen.add(id)) {
                throw file.damaged("the class of an object is missing");
            }
            for (ClassDumpRecord.FieldRecord field : type.getFields()) {
                if (field.getType() == REFERENCE) {
                    weakField =
                            inWeakClass && referentNames.contains(field.getNameStringId()) ? offsets.size() : weakField;
                    offsets.add(bytes);
                }
                bytes += sizes.sizeOf(field.getType());
            }
            inWeakClass |= weakClasses.contains(id);
            id = type.getSuperclassId();
        }
        return new Layout(bytes, offsets, weakField);
    }
}
