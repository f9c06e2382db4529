/** Closure laws. A law is the bare curve: the host scales, regularizes and tabulates it. */
package org.imbibe.api.law;
