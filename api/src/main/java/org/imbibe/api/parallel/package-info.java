/** Threads and processes. Plugins inject {@link org.imbibe.api.parallel.Workers} to share the run's threads. */
package org.imbibe.api.parallel;
