/** The HTML reports of runs and sweeps. Java packs the data; the scripts among the resources draw it. */
package org.imbibe.output.report;
