/**
 * Each actor's code as a graph that grows on demand, so that a step runs once and is a table entry afterwards. Read
 * {@link io.tricolour.explorer.internal.automaton.Automaton} first; {@link
 * io.tricolour.explorer.internal.automaton.NodeMerger} forgets dead values.
 */
@NullMarked
package io.tricolour.explorer.internal.automaton;

import org.jspecify.annotations.NullMarked;
