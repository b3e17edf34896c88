package io.tricolour.stress.internal.lincheck;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lincheck is to ignore this method of a harness and all that it calls: no switch points, and nothing in the trace. It has
 * no effect on a method that Lincheck calls itself.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Unseen {}
