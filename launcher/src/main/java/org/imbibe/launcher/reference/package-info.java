/** Documents keys and plugins from their declarations. */
package org.imbibe.launcher.reference;
