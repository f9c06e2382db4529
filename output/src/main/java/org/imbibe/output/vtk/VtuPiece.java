package org.imbibe.output.vtk;

import java.util.List;

/** One process's cells and their fields, ready to be written. */
record VtuPiece(VtuGeometry geometry, List<DataArray> fields) {}
