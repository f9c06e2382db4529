/** Fits keys of cases to their measured data. */
package org.imbibe.launcher.fit;
