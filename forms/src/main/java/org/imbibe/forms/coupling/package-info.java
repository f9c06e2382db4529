/** How pressure and saturation take turns, and how long the steps are. These serve every scheme. */
package org.imbibe.forms.coupling;
