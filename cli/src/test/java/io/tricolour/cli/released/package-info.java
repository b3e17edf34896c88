/**
 * What users of the release rely on still works. The release wrote the resources of this package, or read them, so
 * never write them again: a test that fails here means that a user's file or script would. Additions pass.
 */
package io.tricolour.cli.released;
