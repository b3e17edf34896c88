/** Steps actors that have no threads of their own. The checkers differ only in their {@code Scheduler}. */
@NullMarked
package io.tricolour.core.internal.driver;

import org.jspecify.annotations.NullMarked;
