/** Builds the model and the state from a case or a checkpoint. */
package org.imbibe.physics.twophase.setup;
