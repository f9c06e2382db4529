/** Runs the test kit on a jar. The kit and its libraries are loaded only here, so a plain run never pays for them. */
package org.imbibe.launcher.verify;
