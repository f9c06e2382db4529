/** Vertical wells: the cells that they meet, their well indices, and their equations. */
package org.imbibe.physics.twophase.wells;
