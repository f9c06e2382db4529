/** The command line. */
package org.imbibe.launcher.cli;
