/** What every collector must do for a program, as checks that need no test framework. */
@NullMarked
package io.tricolour.stress.internal.conformance;

import org.jspecify.annotations.NullMarked;
