package io.tricolour.core.spi;

/**
 * A collector's option or a workload's parameter.
 *
 * @param name the key in {@code KEY=VALUE}
 * @param defaultValue the value unless one is given
 * @param summary what it does and which values it takes, in a line
 */
public record Option(String name, String defaultValue, String summary) {}
