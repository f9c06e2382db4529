/** The slots of a scheme: how pressure is solved, how saturation is moved, and how the two take turns. */
package org.imbibe.physics.twophase.stage;
