/** Classical algebraic multigrid. */
package org.imbibe.solvers.multigrid;
