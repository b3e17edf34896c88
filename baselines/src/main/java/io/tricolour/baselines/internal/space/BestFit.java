package io.tricolour.baselines.internal.space;

import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.Memory;

/**
 * The smallest chunk that is large enough is split; of equal ones, the lowest. The chunks are the nodes of an AVL tree,
 * ordered by size and then address: the {@link Gap} word holds the height, and the next one the two children.
 */
public final class BestFit implements FreeStore {
    // An insertion compares two sizes at each node on its path, reads the children and their heights, and joins them.
    private static final int WORK_PER_LEVEL = 11;

    private final Memory memory;
    private final int rootWord;

    public BestFit(Environment environment) {
        this.memory = environment.memory();
        this.rootWord = environment.reserve("free tree", 1);
    }

    @Override
    public void clear() {
        memory.storePlain(rootWord, 0);
    }

    @Override
    public int add(int start, int words) {
        memory.storePlain(start, Gap.of(words));
        if (words < SMALLEST_CHUNK) {
            return 1;
        }
        memory.storePlain(rootWord, insert(root(), join(0, start, 0)));
        return WORK_PER_LEVEL * (height() + 1);
    }

    @Override
    public long take(int least, int most, Host host) {
        int chunk = smallestOf(least);
        if (chunk == 0) {
            return Span.NONE;
        }
        int rest = size(chunk) - least;
        memory.storePlain(rootWord, remove(root(), chunk));
        if (rest > 0) {
            add(chunk + least, rest);
        }
        return Span.of(chunk, least);
    }

    @Override
    public boolean hasRoom(int words) {
        return smallestOf(words) != 0;
    }

    /** The height of the tree, which bounds the recursion here. */
    int height() {
        return height(root());
    }

    private int smallestOf(int words) {
        int best = 0;
        for (int node = root(); node != 0; ) {
            if (size(node) >= words) {
                best = node;
                node = left(node);
            } else {
                node = right(node);
            }
        }
        return best;
    }

    private int insert(int tree, int node) {
        if (tree == 0) {
            return node;
        }
        return precedes(node, tree)
                ? balance(insert(left(tree), node), tree, right(tree))
                : balance(left(tree), tree, insert(right(tree), node));
    }

    private int remove(int tree, int node) {
        if (tree != node) {
            return precedes(node, tree)
                    ? balance(remove(left(tree), node), tree, right(tree))
                    : balance(left(tree), tree, remove(right(tree), node));
        }
        int successor = right(node);
        if (successor == 0) {
            return left(node);
        }
        while (left(successor) != 0) {
            successor = left(successor);
        }
        return balance(left(node), successor, remove(right(node), successor));
    }

    /** Joins two trees whose heights differ by at most two, rotating if it is two. */
    private int balance(int left, int node, int right) {
        int lean = height(left) - height(right);
        if (lean > 1) {
            int outer = left(left);
            int inner = right(left);
            return height(outer) >= height(inner)
                    ? join(outer, left, join(inner, node, right))
                    : join(join(outer, left, left(inner)), inner, join(right(inner), node, right));
        }
        if (lean < -1) {
            int outer = right(right);
            int inner = left(right);
            return height(outer) >= height(inner)
                    ? join(join(left, node, inner), right, outer)
                    : join(join(left, node, left(inner)), inner, join(right(inner), right, outer));
        }
        return join(left, node, right);
    }

    private int join(int left, int node, int right) {
        memory.storePlain(node, Gap.of(size(node), 1 + Math.max(height(left), height(right))));
        memory.storePlain(node + 1, Note.of(left, right));
        return node;
    }

    private boolean precedes(int node, int other) {
        int difference = size(node) - size(other);
        return difference < 0 || (difference == 0 && node < other);
    }

    private int root() {
        return (int) memory.loadPlain(rootWord);
    }

    private int size(int node) {
        return Gap.words(memory.loadPlain(node));
    }

    private int height(int tree) {
        return tree == 0 ? 0 : Gap.rank(memory.loadPlain(tree));
    }

    private int left(int node) {
        return Note.high(memory.loadPlain(node + 1));
    }

    private int right(int node) {
        return Note.low(memory.loadPlain(node + 1));
    }
}
