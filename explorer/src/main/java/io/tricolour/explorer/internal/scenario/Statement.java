package io.tricolour.explorer.internal.scenario;

/**
 * One line of a block.
 *
 * @param text the statement with single spaces and no comment
 */
public record Statement(int line, String text, Action action) {}
