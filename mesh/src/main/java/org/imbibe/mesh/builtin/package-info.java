/** The plugins of the slot {@code mesh} that come with this module. */
package org.imbibe.mesh.builtin;
