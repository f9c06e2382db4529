/** Drives a run: threads, output times, result folders and checkpoints. */
package org.imbibe.launcher.run;
