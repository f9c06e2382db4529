/** The manufactured solution of a case, and the errors against it. */
package org.imbibe.physics.twophase.exact;
