/** Manufactured solutions: the sources that make {@code exact.*} solve the model, and the errors against it. */
package org.imbibe.physics.twophase.exact;
