/** Fluxes at quadrature points, and their reconstruction as fields with continuous normal components. */
package org.imbibe.discretization.hdiv;
