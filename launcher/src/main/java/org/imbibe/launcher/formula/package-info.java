/** Formulas: parsing, evaluation and exact derivatives. */
package org.imbibe.launcher.formula;
