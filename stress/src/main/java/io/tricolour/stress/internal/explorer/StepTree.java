package io.tricolour.stress.internal.explorer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The steps from one position, in a decision tree over the words that they depend on. */
final class StepTree {
    private static final long[] NO_VALUES = {};
    private static final StepTree[] NO_BRANCHES = {};

    private int address;
    private long[] values = NO_VALUES;
    private StepTree[] branches = NO_BRANCHES;
    private @Nullable Steps steps;

    @Nullable
    Steps find(long[] words) {
        StepTree tree = this;
        while (tree != null && tree.steps == null) {
            tree = tree.branch(words[tree.address]);
        }
        return tree == null ? null : tree.steps;
    }

    /** A footprint lists its words in the order of their first use, so each depends only on the values before it. */
    void add(long[] words, Steps added) {
        StepTree tree = this;
        for (int next : added.footprint.addresses) {
            if (tree.address != next) {
                // New, or from before the steps were cut differently.
                tree.clear();
                tree.address = next;
            }
            StepTree branch = tree.branch(words[next]);
            tree = branch != null ? branch : tree.grow(words[next]);
        }
        tree.clear();
        tree.steps = added;
    }

    void clear() {
        values = NO_VALUES;
        branches = NO_BRANCHES;
        steps = null;
    }

    private @Nullable StepTree branch(long value) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == value) {
                return branches[i];
            }
        }
        return null;
    }

    private StepTree grow(long value) {
        int last = values.length;
        values = Arrays.copyOf(values, last + 1);
        branches = Arrays.copyOf(branches, last + 1);
        values[last] = value;
        branches[last] = new StepTree();
        return branches[last];
    }
}
