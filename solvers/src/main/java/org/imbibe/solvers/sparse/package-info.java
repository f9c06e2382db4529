/** Sparse matrices within one process, and their products. */
package org.imbibe.solvers.sparse;
