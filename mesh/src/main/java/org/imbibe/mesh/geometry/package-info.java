/** Reference cells, their maps, and searches among vertices. */
package org.imbibe.mesh.geometry;
