/** What the formats share: files that appear whole or not at all, and the text of numbers and names. */
package org.imbibe.output.files;
