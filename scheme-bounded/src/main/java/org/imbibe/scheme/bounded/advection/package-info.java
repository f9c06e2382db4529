/** Explicit MUSCL–Hancock transport of the cell means, with local time steps. */
package org.imbibe.scheme.bounded.advection;
