/** Reads Gmsh's MSH format, versions 2.2 and 4.1, as text or binary. */
package org.imbibe.mesh.gmsh;
