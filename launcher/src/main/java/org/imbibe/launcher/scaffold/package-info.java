/** Writes new plugin projects from the templates in this package's resources. */
package org.imbibe.launcher.scaffold;
