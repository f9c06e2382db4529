/** Couplings that solve for pressure and saturation together. */
package org.imbibe.scheme.bounded.coupling;
