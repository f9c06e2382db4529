package org.imbibe.readers.sheet;

import java.util.List;

/**
 * Where a table stands among the rows of its file.
 *
 * @param body the rows of data
 * @param headings one for each column
 * @param blanks whether blanks part the cells
 * @param titleLine the last line of text above the table, or 0
 * @param misalignedLine a line whose cells cannot be matched with the columns, or 0
 * @param misalignment why they cannot
 */
record TableOutline(
        int[] body,
        List<Heading> headings,
        boolean blanks,
        int headerLine,
        int titleLine,
        List<Integer> skippedLines,
        int misalignedLine,
        String misalignment) {}
