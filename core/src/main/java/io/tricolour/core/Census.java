package io.tricolour.core;

/**
 * What a quiet heap holds. An object's bytes are its header word, fields and data, without rounding or collector's words.
 *
 * @param heldObjects objects that the collector has not freed
 * @param heldBytes their size
 * @param reachableObjects objects that a root leads to
 * @param reachableBytes their size
 */
public record Census(long heldObjects, long heldBytes, long reachableObjects, long reachableBytes) {}
