/** Flux-corrected enriched Galerkin transport, for degree 2 and for the consistent mass matrix. */
package org.imbibe.scheme.bounded.galerkin;
