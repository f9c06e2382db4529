package org.imbibe.output.report;

import java.util.Map;

/**
 * Where a picture samples the fields.
 *
 * @param outlined whether the samples are the cells themselves
 * @param cells for each sample, the cell of this process that holds it, or -1
 * @param description what the page needs to place the samples
 * @param bytes the size of that description
 */
record SampleLayout(boolean outlined, int[] cells, Map<String, Object> description, int bytes) {}
