/** Linear solvers and their preconditioners. */
package org.imbibe.api.solver;
