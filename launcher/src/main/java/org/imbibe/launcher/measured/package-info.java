/** Measured data: its keys, its files, and its comparison with a run. */
package org.imbibe.launcher.measured;
