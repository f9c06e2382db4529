/** Text as people save it, and text for them to read. */
package org.imbibe.launcher.text;
