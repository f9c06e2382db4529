/** First-order upwind transport, the baseline that other saturation forms are compared with. */
package org.imbibe.scheme.bounded.upwind;
