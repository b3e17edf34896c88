/** Which tests a selection stands for, and the JVMs that run them. */
@NullMarked
package io.tricolour.stress.internal.runner;

import org.jspecify.annotations.NullMarked;
