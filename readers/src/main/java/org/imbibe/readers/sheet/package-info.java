/** Numbers and tables as spreadsheets and people write them. */
package org.imbibe.readers.sheet;
