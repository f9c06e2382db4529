/** What a mesh plugin is written with. */
package org.imbibe.mesh.source;
