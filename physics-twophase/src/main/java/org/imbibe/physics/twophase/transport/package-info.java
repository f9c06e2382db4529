/** The bounded saturation form: cell means move by monotone fluxes of limited enriched Galerkin traces. */
package org.imbibe.physics.twophase.transport;
