package io.tricolour.experiments.internal;

import io.tricolour.core.Mutator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A program's long-lived objects, and its use of them, apart from where they lie. A module is a random tree of objects
 * of several types. Objects are numbered in order of creation, and some also refer to an earlier one of any module.
 */
final class Image {
    static final int MODULES = 256;
    static final int OBJECTS = 64 * MODULES;

    private static final int TYPES = 8;
    private static final int NONE = -1;
    private static final int SESSIONS = 600;
    private static final int DESCENTS_OF_A_SESSION = 8;
    private static final int DIRECTORY = 0;
    private static final int ALL = 1;
    private static final int CURRENT = 2;
    private static final int OTHER = 3;

    private final int[] types = new int[OBJECTS];
    // An object's children, and last its reference to any other.
    private final int[][] fields = new int[OBJECTS][];
    private final int[] roots = new int[MODULES];

    /**
     * @param together how many modules grow at a time, in turn
     * @param linkedPercent the share of the objects that refer out of their tree
     */
    Image(int together, int linkedPercent) {
        Random random = new Random(1);
        List<List<int[]>> vacancies = new ArrayList<>();
        for (int object = 0; object < OBJECTS; object++) {
            types[object] = random.nextInt(TYPES);
            int children = 1 + types[object] % 3;
            fields[object] = new int[children + 1];
            Arrays.fill(fields[object], NONE);
            if (object > 0 && random.nextInt(100) < linkedPercent) {
                fields[object][children] = random.nextInt(object);
            }
            int module = object / (together * OBJECTS / MODULES) * together + object % together;
            if (module == vacancies.size()) {
                vacancies.add(new ArrayList<>());
                roots[module] = object;
            } else {
                int[] place = vacancies
                        .get(module)
                        .remove(random.nextInt(vacancies.get(module).size()));
                fields[place[0]][place[1]] = object;
            }
            for (int child = 0; child < children; child++) {
                vacancies.get(module).add(new int[] {object, child});
            }
        }
    }

    int typeOf(int object) {
        return types[object];
    }

    /** Allocates the objects in this order, and leaves only the directory of the modules as a root. */
    void build(Mutator mutator, List<Integer> order) {
        mutator.allocate(DIRECTORY, MODULES, 0);
        mutator.allocate(ALL, OBJECTS, 0);
        for (int object : order) {
            mutator.allocate(CURRENT, fields[object].length, 1 + types[object] / 2);
            mutator.store(ALL, object, CURRENT);
        }
        for (int object = 0; object < OBJECTS; object++) {
            mutator.load(CURRENT, ALL, object);
            link(mutator, CURRENT, fields[object]);
        }
        link(mutator, DIRECTORY, roots);
        for (int slot : new int[] {ALL, CURRENT, OTHER}) {
            mutator.move(slot, Mutator.NULL);
        }
    }

    private static void link(Mutator mutator, int holder, int[] targets) {
        for (int field = 0; field < targets.length; field++) {
            if (targets[field] != NONE) {
                mutator.load(OTHER, ALL, targets[field]);
                mutator.store(holder, field, OTHER);
            }
        }
    }

    /** Each session picks a module, some far more often than others, and follows random references from its root. */
    void use(Mutator mutator) {
        Random random = new Random(2);
        List<Integer> byPopularity =
                new ArrayList<>(IntStream.range(0, MODULES).boxed().toList());
        Collections.shuffle(byPopularity, random);
        for (int session = 0; session < SESSIONS; session++) {
            int module = byPopularity.get((int) (MODULES * StrictMath.pow(random.nextDouble(), 2)));
            for (int descent = 0; descent < DESCENTS_OF_A_SESSION; descent++) {
                mutator.load(CURRENT, DIRECTORY, module);
                descend(mutator, roots[module], random);
            }
        }
    }

    /** Ends at a leaf, or at the first object outside the tree. */
    private void descend(Mutator mutator, int root, Random random) {
        boolean outside = false;
        for (int object = root; ; ) {
            mutator.readData(CURRENT, 0);
            int[] targets = fields[object];
            int[] filled = IntStream.range(0, targets.length)
                    .filter(field -> targets[field] != NONE)
                    .toArray();
            if (outside || filled.length == 0) {
                return;
            }
            int field = filled[random.nextInt(filled.length)];
            mutator.load(CURRENT, CURRENT, field);
            object = targets[field];
            outside = field == targets.length - 1;
        }
    }
}
