/* GCBench on the Boehm collector.  Usage: gcbench HEAP_MB UNTIMED_RUNS TIMED_RUNS.  Prints one JSON object. */
#include <gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { STRETCH_DEPTH = 18, LONG_LIVED_DEPTH = 16, MIN_DEPTH = 4, MAX_DEPTH = 16, ARRAY_LENGTH = 500000 };

typedef struct Node {
    struct Node *left, *right;
    int i, j;
} Node;

static _Noreturn void fail(const char *cause) {
    fprintf(stderr, "gcbench: %s\n", cause);
    exit(1);
}

static void *out_of_memory(size_t bytes) {
    (void) bytes;
    fail("the heap is too small");
}

static int tree_size(int depth) {
    return (2 << depth) - 1;
}

static void populate(Node *node, int depth) {
    if (depth > 0) {
        node->left = GC_NEW(Node);
        node->right = GC_NEW(Node);
        populate(node->left, depth - 1);
        populate(node->right, depth - 1);
    }
}

static Node *top_down(int depth) {
    Node *root = GC_NEW(Node);
    populate(root, depth);
    return root;
}

static Node *bottom_up(int depth) {
    if (depth == 0) return GC_NEW(Node);
    Node *left = bottom_up(depth - 1);
    Node *right = bottom_up(depth - 1);
    Node *node = GC_NEW(Node);
    node->left = left;
    node->right = right;
    return node;
}

static int count(const Node *node) {
    return node ? 1 + count(node->left) + count(node->right) : 0;
}

static int drop(const Node *tree, bool counting) {
    return counting ? count(tree) : 0;
}

/* Counts the objects only if asked, in a run of its own, so that the timed runs do not pay for it. */
static long run(bool counting) {
    long objects = drop(bottom_up(STRETCH_DEPTH), counting);
    Node *long_lived = top_down(LONG_LIVED_DEPTH);
    double *array = GC_MALLOC_ATOMIC(ARRAY_LENGTH * sizeof *array);
    for (int i = 0; i < ARRAY_LENGTH / 2; i++) array[i] = 1.0 / (i + 1);
    for (int depth = MIN_DEPTH; depth <= MAX_DEPTH; depth += 2) {
        int trees = 2 * tree_size(STRETCH_DEPTH) / tree_size(depth);
        for (int i = 0; i < trees; i++) objects += drop(top_down(depth), counting);
        for (int i = 0; i < trees; i++) objects += drop(bottom_up(depth), counting);
    }
    int survivors = count(long_lived);
    if (survivors != tree_size(LONG_LIVED_DEPTH) || array[999] != 1.0 / 1000) fail("the long-lived data changed");
    GC_reachable_here(array);
    return objects + survivors + 1;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 4) fail("usage: gcbench HEAP_MB UNTIMED_RUNS TIMED_RUNS");
    size_t heap = (size_t) atoi(argv[1]) << 20;
    int warmup = atoi(argv[2]), repeat = atoi(argv[3]);

    GC_INIT();
    GC_set_oom_fn(out_of_memory);
    /* The whole heap from the start, as the other collectors have it, and a full collection before giving up. */
    GC_set_max_heap_size(heap);
    GC_set_max_retries(2);
    if (heap <= GC_get_heap_size() || !GC_expand_hp(heap - GC_get_heap_size())) fail("cannot make a heap of that size");

    printf("{\"allocatedObjects\": %ld, \"seconds\": [", run(true));
    for (int i = -warmup; i < repeat; i++) {
        double start = now();
        run(false);
        if (i >= 0) printf("%s%.6f", i ? ", " : "", now() - start);
    }
    printf("]}\n");
    return 0;
}
