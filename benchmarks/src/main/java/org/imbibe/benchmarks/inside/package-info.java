/** Measurements inside one JVM: kernels, linear solvers, and what ranks send to each other. */
package org.imbibe.benchmarks.inside;
