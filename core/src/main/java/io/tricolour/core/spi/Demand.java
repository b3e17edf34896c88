package io.tricolour.core.spi;

/**
 * What a workload or a scenario needs of a heap, over all its mutators. Sizes include the header word.
 *
 * @param objects how many objects it allocates in all
 * @param totalWords the size of all of those
 * @param liveWords the most that is reachable at one time
 * @param largestObjectWords the size of the largest object
 * @param mutators how many mutators are attached at once
 */
public record Demand(long objects, long totalWords, long liveWords, int largestObjectWords, int mutators) {}
