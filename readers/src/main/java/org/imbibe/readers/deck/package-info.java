/** Turns a whole Eclipse deck into the keys of an ordinary case. */
package org.imbibe.readers.deck;
