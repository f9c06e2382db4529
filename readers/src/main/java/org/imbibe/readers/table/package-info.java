/** Closure laws from tables. */
package org.imbibe.readers.table;
