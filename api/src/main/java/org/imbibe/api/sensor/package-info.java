/** Plugins that look at one cell at a time and decide on its artificial viscosity or its refinement. */
package org.imbibe.api.sensor;
