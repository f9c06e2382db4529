/** Complete and incomplete LU factors, and the orderings that they need. */
package org.imbibe.solvers.factor;
