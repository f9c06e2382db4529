package org.imbibe.output.report;

/**
 * The picture of one output time, as two lines of JSON.
 *
 * @param mesh the layout, the levels and the rock, which frames often share
 * @param solution the time, the fields and the lines
 */
record ReportFrame(String mesh, String solution) {}
