/** Eclipse keyword files: their syntax, their arrays of cell values and their saturation tables. */
package org.imbibe.readers.eclipse;
