/** The preset of the default scheme. */
package org.imbibe.scheme.bounded;
