/** JMH benchmarks of single operations. */
@NullMarked
package io.tricolour.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
