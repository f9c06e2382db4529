/** VTK's XML formats, for ParaView. */
package org.imbibe.output.vtk;
