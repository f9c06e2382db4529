/** The saturation form, which chooses among the transport methods. */
package org.imbibe.scheme.bounded.saturation;
