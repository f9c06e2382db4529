/** The rows of sparse matrices that one process holds, and their products. */
package org.imbibe.solvers.sparse;
