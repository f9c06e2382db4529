/** The slots of a scheme. Each plugin is asked for a stage whenever the mesh is new, and the stage takes the steps. */
package org.imbibe.physics.twophase.scheme;
