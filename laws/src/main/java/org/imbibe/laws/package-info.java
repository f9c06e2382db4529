/** The built-in closure laws. They see only the public interfaces, as any other author's do. */
package org.imbibe.laws;
