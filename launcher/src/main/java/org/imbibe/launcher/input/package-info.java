/** Case files: their keys, where each stands, and the numbers and units in their values. */
package org.imbibe.launcher.input;
