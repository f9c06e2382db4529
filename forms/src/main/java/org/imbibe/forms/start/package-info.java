/** States at time zero. */
package org.imbibe.forms.start;
