/** The parts of a pressure solve that every form shares: coefficients, wells and sources, closed regions, and the
 * correction that balances the fluxes. A form brings its {@link org.imbibe.forms.pressure.PressureDiscretization}. */
package org.imbibe.forms.pressure;
