/** What saturation forms share: the conservative update, sensors, Darcy's law at points, and the implicit viscous step. */
package org.imbibe.forms.saturation;
