/** Pressure forms whose fluxes balance the volume of each cell: enriched Galerkin with harmonic weights, and two-point. */
package org.imbibe.scheme.bounded.pressure;
