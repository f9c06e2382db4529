/** The time loop, with what starts, paces, reports and saves a run. */
package org.imbibe.physics.twophase.loop;
