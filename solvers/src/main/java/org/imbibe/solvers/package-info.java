/** The plugins for the solver and preconditioner slots. */
package org.imbibe.solvers;
