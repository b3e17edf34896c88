/** JUnit 5 tests for a collector of your own: extend {@link io.tricolour.testkit.CollectorTests}. */
@NullMarked
package io.tricolour.testkit;

import org.jspecify.annotations.NullMarked;
