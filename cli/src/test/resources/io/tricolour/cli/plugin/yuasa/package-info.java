/** Yuasa's snapshot collector, written outside Tricolour from its public parts. */
@NullMarked
package example.yuasa;

import org.jspecify.annotations.NullMarked;
