/** Wells on a mesh: their connections, and what controls them during a step. */
package org.imbibe.forms.wells;
