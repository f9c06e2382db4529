/** Summary files as Eclipse writes them. */
package org.imbibe.output.eclipse;
