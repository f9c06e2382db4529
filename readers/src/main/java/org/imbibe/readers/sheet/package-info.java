/** Tables in rows and columns, as spreadsheets, instruments, scripts and people write them. */
package org.imbibe.readers.sheet;
