/** The tests that Lincheck schedules: scenarios, the Mutator API and the lock-free parts. */
@NullMarked
package io.tricolour.stress.internal.lincheck;

import org.jspecify.annotations.NullMarked;
