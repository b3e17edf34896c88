/** The jcstress tests: one class for each race, with every outcome explained. */
@NullMarked
package io.tricolour.stress.internal.jcstress.races;

import org.jspecify.annotations.NullMarked;
