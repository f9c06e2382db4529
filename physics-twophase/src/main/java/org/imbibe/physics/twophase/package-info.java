/** Two-phase flow in porous media, as a plugin. */
package org.imbibe.physics.twophase;
