/** Refinement criteria, and the markings that turn their indicators into decisions. */
package org.imbibe.adaptivity;
