/** What a run reports, and the plugins that write it down. */
package org.imbibe.api.output;
