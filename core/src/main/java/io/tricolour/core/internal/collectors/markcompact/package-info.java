/** Marking, then sliding the live objects together. */
@NullMarked
package io.tricolour.core.internal.collectors.markcompact;

import org.jspecify.annotations.NullMarked;
