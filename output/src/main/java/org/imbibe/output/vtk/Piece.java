package org.imbibe.output.vtk;

import java.util.List;

/** One process's cells and their fields, ready to be written. */
record Piece(Geometry geometry, List<DataArray> fields) {}
