/** Open MPI and hypre through JNA. No native code is loaded until a run joins a cluster or selects hypre. */
package org.imbibe.distributed;
