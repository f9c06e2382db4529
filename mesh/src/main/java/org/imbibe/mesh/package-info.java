/**
 * A mesh as a scheme sees it: cells, faces and nodes in flat arrays. To add a kind of mesh, see {@link
 * org.imbibe.mesh.source.UnstructuredSource}.
 */
package org.imbibe.mesh;
