/** The keys of a two-phase case, typed and in SI units. Nothing changes them once they are bound. */
package org.imbibe.physics.twophase.input;
