/** The cells before refinement: checked, oriented and sorted along a space-filling curve. */
package org.imbibe.mesh.coarse;
