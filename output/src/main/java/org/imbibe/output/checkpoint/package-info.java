/** The file from which a run resumes. */
package org.imbibe.output.checkpoint;
