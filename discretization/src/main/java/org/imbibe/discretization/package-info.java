/** Shape functions, quadrature, enriched Galerkin spaces and assembly. Nothing here knows what flows. */
package org.imbibe.discretization;
