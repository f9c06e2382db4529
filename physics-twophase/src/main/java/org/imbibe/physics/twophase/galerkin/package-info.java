/**
 * Enriched Galerkin steps for saturation: the parts that every such step has, and the flux-corrected one of the default
 * scheme.
 */
package org.imbibe.physics.twophase.galerkin;
