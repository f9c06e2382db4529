/** The pressure equation of the bounded scheme, and total fluxes that balance in every cell to rounding. */
package org.imbibe.physics.twophase.pressure;
