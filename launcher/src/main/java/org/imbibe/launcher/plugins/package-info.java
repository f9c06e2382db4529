/** Finds the plugins of the modules and of users' jars. */
package org.imbibe.launcher.plugins;
