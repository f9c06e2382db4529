/** Restarted flexible GMRES, and the care of its preconditioner over a sequence of systems. */
package org.imbibe.solvers.krylov;
