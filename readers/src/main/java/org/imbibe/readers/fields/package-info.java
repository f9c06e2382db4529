/** The built-in field plugins. They see only the public interfaces, as any other author's do. */
package org.imbibe.readers.fields;
