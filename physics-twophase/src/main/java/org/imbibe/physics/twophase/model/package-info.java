/** A case on one mesh: its rock, laws, boundaries and sources, and the state and the flow that live on it. */
package org.imbibe.physics.twophase.model;
