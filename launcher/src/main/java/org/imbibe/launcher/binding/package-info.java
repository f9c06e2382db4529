/** Turns the keys of a case into plugins with typed parameters. Strings and units stop here. */
package org.imbibe.launcher.binding;
