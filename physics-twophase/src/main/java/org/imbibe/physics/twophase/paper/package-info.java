/** The scheme of Lee and Wheeler, "Enriched Galerkin methods for two-phase flow in porous media with capillary pressure". */
package org.imbibe.physics.twophase.paper;
