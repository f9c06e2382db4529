/** The scheme of Lee and Wheeler (2018): its pressure and saturation forms, and its preset. */
package org.imbibe.scheme.leewheeler;
