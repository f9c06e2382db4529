/** The residual of the entropy equation, from which stabilizers and refinement criteria judge a cell. */
package org.imbibe.stabilization.residual;
