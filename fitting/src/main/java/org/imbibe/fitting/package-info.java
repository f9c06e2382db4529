/** Least squares for a model that is costly, rough and may fail. */
package org.imbibe.fitting;
