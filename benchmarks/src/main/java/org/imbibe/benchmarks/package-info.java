/** The benchmarks that time whole processes, and the command that runs them and reports. */
package org.imbibe.benchmarks;
