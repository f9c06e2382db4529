/** Waterfloods that Imbibe and OPM Flow both run: their data, their input for each, and their results. */
package org.imbibe.benchmarks.floods;
