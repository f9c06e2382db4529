/** How a plugin names itself, declares its parameters and reports faults. Every value is in SI units. */
package org.imbibe.api;
