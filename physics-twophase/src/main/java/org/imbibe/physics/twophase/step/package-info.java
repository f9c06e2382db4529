/** The default choice of automatic steps. */
package org.imbibe.physics.twophase.step;
