/**
 * Corner-point grids (Ponting, 1989): columns of cells between straight pillars. A corner of a cell has bit 0 for
 * higher i, bit 1 for higher j and bit 2 for the bottom. A side is twice its axis, plus 1 toward the higher index.
 */
package org.imbibe.readers.grid;
