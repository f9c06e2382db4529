/** Readers of Eclipse keyword files, bare numbers and CSV tables, for the built-in laws and fields. */
package org.imbibe.readers.data;
