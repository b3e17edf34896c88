package io.tricolour.workloads.internal.dump;

import static shark.HprofRecordTag.CLASS_DUMP;
import static shark.HprofRecordTag.INSTANCE_DUMP;
import static shark.HprofRecordTag.OBJECT_ARRAY_DUMP;
import static shark.HprofRecordTag.PRIMITIVE_ARRAY_DUMP;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.EnumSet;
import java.util.Set;
import shark.GcRoot;
import shark.HprofRecord.HeapDumpRecord.ObjectRecord.ClassDumpRecord;
import shark.HprofRecordReader;
import shark.HprofRecordTag;
import shark.ValueHolder;

/**
 * The second pass over a dump: the sizes and references of all its objects, and nothing else. Objects are numbered as they
 * are first mentioned. 0 is null, and {@link HeapGraph#TOP} is a table of the roots. A weak reference is a negative number.
 */
final class DumpedObjects {
    private final DumpFile file;
    private final Survey survey;
    private final Long2IntOpenHashMap numbers;
    private final IntSet roots = new IntLinkedOpenHashSet();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList firstFields;
    private final IntArrayList fields;
    // 0 for an object that is mentioned and not described.
    private final IntArrayList dataWords;

    DumpedObjects(DumpFile file) {
        this.file = file;
        survey = new Survey(file);
        int expected = HeapGraph.TOP + 1 + survey.objects();
        numbers = new Long2IntOpenHashMap(expected);
        firstFields = IntArrayList.wrap(new int[expected], HeapGraph.TOP + 1);
        fields = IntArrayList.wrap(new int[expected], HeapGraph.TOP + 1);
        dataWords = IntArrayList.wrap(new int[expected], HeapGraph.TOP + 1);

        Set<HprofRecordTag> tags = EnumSet.range(HprofRecordTag.ROOT_UNKNOWN, HprofRecordTag.ROOT_THREAD_OBJECT);
        tags.addAll(Set.of(CLASS_DUMP, INSTANCE_DUMP, OBJECT_ARRAY_DUMP, PRIMITIVE_ARRAY_DUMP));
        file.read(tags, (tag, length, reader) -> read(tag, reader));
        numbers.clear();
        numbers.trim();

        firstFields.set(HeapGraph.TOP, targets.size());
        roots.intStream().filter(root -> dataWords(root) > 0).forEach(targets::add);
        fields.set(HeapGraph.TOP, targets.size() - firstFields.getInt(HeapGraph.TOP));
    }

    /** All objects have numbers below this. */
    int limit() {
        return fields.size();
    }

    int fields(int object) {
        return fields.getInt(object);
    }

    int dataWords(int object) {
        return dataWords.getInt(object);
    }

    /** A reference to an object that the dump leaves out is null. */
    int target(int object, int field) {
        int target = targets.getInt(firstFields.getInt(object) + field);
        return dataWords(Math.abs(target)) == 0 ? 0 : target;
    }

    private void read(HprofRecordTag tag, HprofRecordReader reader) {
        if (tag == CLASS_DUMP) {
            readClass(reader.readClassDumpRecord(), reader);
        } else if (tag == INSTANCE_DUMP || tag == OBJECT_ARRAY_DUMP || tag == PRIMITIVE_ARRAY_DUMP) {
            int object = number(reader.readId());
            reader.skip(Integer.BYTES);
            int first = targets.size();
            describe(object, first, tag == INSTANCE_DUMP ? readInstance(reader) : readArray(tag, reader));
        } else {
            roots.add(number(readRoot(tag, reader).getId()));
        }
    }

    /** Every class is a root, which stands for the references that its instances have to it. */
    private void readClass(ClassDumpRecord type, HprofRecordReader sizes) {
        int first = targets.size();
        for (long id : new long[] {
            type.getSuperclassId(), type.getClassLoaderId(), type.getSignersId(), type.getProtectionDomainId()
        }) {
            targets.add(number(id));
        }
        long dataBytes = 0;
        for (ClassDumpRecord.StaticFieldRecord field : type.getStaticFields()) {
            if (field.getValue() instanceof ValueHolder.ReferenceHolder reference) {
                targets.add(number(reference.getValue()));
            } else {
                dataBytes += sizes.sizeOf(field.getType());
            }
        }
        describe(number(type.getId()), first, dataBytes);
        roots.add(number(type.getId()));
    }

    /** Returns the bytes of its primitive fields. */
    private long readInstance(HprofRecordReader reader) {
        Survey.Layout layout = survey.layout(reader.readId(), reader);
        if (reader.readInt() != layout.bytes()) {
            throw file.damaged("an object has another size than its class gives");
        }
        long start = reader.getBytesRead();
        for (int field = 0; field < layout.offsets().size(); field++) {
            reader.skip(start + layout.offsets().getInt(field) - reader.getBytesRead());
            int target = number(reader.readId());
            targets.add(field == layout.weakField() ? -target : target);
        }
        reader.skip(start + layout.bytes() - reader.getBytesRead());
        return layout.bytes() - (long) layout.offsets().size() * reader.sizeOf(Survey.REFERENCE);
    }

    /** Returns the bytes of its primitive elements. */
    private long readArray(HprofRecordTag tag, HprofRecordReader reader) {
        long length = reader.readUnsignedInt();
        if (tag == PRIMITIVE_ARRAY_DUMP) {
            long bytes = length * reader.sizeOf(reader.readUnsignedByte());
            reader.skip(bytes);
            return bytes;
        }
        reader.skipId();
        for (long element = 0; element < length; element++) {
            targets.add(number(reader.readId()));
        }
        return 0;
    }

    private static GcRoot readRoot(HprofRecordTag tag, HprofRecordReader reader) {
        return switch (tag) {
            case ROOT_JNI_GLOBAL -> reader.readJniGlobalGcRootRecord();
            case ROOT_JNI_LOCAL -> reader.readJniLocalGcRootRecord();
            case ROOT_JAVA_FRAME -> reader.readJavaFrameGcRootRecord();
            case ROOT_NATIVE_STACK -> reader.readNativeStackGcRootRecord();
            case ROOT_STICKY_CLASS -> reader.readStickyClassGcRootRecord();
            case ROOT_THREAD_BLOCK -> reader.readThreadBlockGcRootRecord();
            case ROOT_MONITOR_USED -> reader.readMonitorUsedGcRootRecord();
            case ROOT_THREAD_OBJECT -> reader.readThreadObjectGcRootRecord();
            default -> reader.readUnknownGcRootRecord();
        };
    }

    /** Each object has a data word more, as a JVM's has for its class, which tells which object it is. */
    private void describe(int object, int firstField, long dataBytes) {
        if (object == 0) {
            throw file.damaged("an object has the address of null");
        }
        firstFields.set(object, firstField);
        fields.set(object, targets.size() - firstField);
        dataWords.set(object, 1 + (int) ((dataBytes + Long.BYTES - 1) / Long.BYTES));
    }

    private int number(long id) {
        int number = id == 0 ? 0 : numbers.putIfAbsent(id, limit());
        if (number != 0 || id == 0) {
            return number;
        }
        firstFields.add(0);
        fields.add(0);
        dataWords.add(0);
        return limit() - 1;
    }
}
