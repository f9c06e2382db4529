/** The summary, the history, and the tables of cells and lines. */
package org.imbibe.output.tables;
