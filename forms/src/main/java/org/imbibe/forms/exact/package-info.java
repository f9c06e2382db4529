/** The sources that make {@code exact.*} solve the model. */
package org.imbibe.forms.exact;
