/** Ways other than the sequential one in which pressure and saturation take turns. They serve every scheme. */
package org.imbibe.physics.twophase.coupling;
