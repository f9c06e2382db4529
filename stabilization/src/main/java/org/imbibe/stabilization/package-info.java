/** Artificial viscosities, and the entropies that steer them. */
package org.imbibe.stabilization;
