/** The choice of a level for each cell. */
package org.imbibe.adaptivity.levels;
