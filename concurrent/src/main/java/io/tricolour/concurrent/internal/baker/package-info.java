/** Baker's incremental copying collector, for any number of mutators: start at {@link io.tricolour.concurrent.internal.baker.Baker}. */
@NullMarked
package io.tricolour.concurrent.internal.baker;

import org.jspecify.annotations.NullMarked;
