/** Adapts the mesh to a state, and carries the rock and the fluids onto it. */
package org.imbibe.adaptivity.change;
