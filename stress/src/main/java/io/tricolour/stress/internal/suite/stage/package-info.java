/** Scenarios set up so that Lincheck and jcstress spend their time where threads meet. */
@NullMarked
package io.tricolour.stress.internal.suite.stage;

import org.jspecify.annotations.NullMarked;
