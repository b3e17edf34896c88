/** The live page and the reports, each one HTML document that holds its own scripts, styles and data. */
@NullMarked
package io.tricolour.dashboards.internal.pages;

import org.jspecify.annotations.NullMarked;
