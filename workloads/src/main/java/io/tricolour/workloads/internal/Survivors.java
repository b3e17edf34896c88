package io.tricolour.workloads.internal;

/**
 * What the heap holds after a workload and two more full collections.
 *
 * @param liveObjects the objects that are not freed, of those that the workload counts
 * @param liveBytes their size as the workload reports it
 * @param unreachableObjects objects of any kind that are not freed although no root leads to them
 */
public record Survivors(long liveObjects, long liveBytes, long unreachableObjects) {}
