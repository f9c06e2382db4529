/** How the launcher, the physics and the stores meet. Plugins do not see this package. */
package org.imbibe.api.engine;
