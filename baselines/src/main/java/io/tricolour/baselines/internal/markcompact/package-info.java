/** Marking, then sliding the live objects together. */
@NullMarked
package io.tricolour.baselines.internal.markcompact;

import org.jspecify.annotations.NullMarked;
