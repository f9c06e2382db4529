package org.imbibe.distributed;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;

/** The C interface of Open MPI. Handles and buffers pass as addresses, so that calls allocate nothing. */
final class Mpi {
    /** Several runs may share a JVM, but MPI and hypre take calls from one thread at a time. */
    static final Object LOCK = new Object();

    private static final int THREAD_SERIALIZED = 2;
    private static final SharedLibrary BINDING = bind();

    private Mpi() {}

    private static SharedLibrary bind() {
        if (Platform.isWindows() || !Platform.is64Bit()) {
            return new SharedLibrary(null, "Open MPI needs 64-bit Linux or macOS.");
        }
        return SharedLibrary.of(
                Mpi.class,
                "mpi",
                "IMBIBE_MPI_LIBRARY",
                "Install Open MPI: on Debian or Ubuntu, the packages openmpi-bin and libopenmpi-dev.");
    }

    /** Says what to install, unless the library is there. */
    static void require() {
        BINDING.require();
    }

    /** Returns a predefined handle, which in Open MPI is the address of a symbol. */
    static long handle(String symbol) {
        return BINDING.address(symbol);
    }

    /**
     * Starts MPI unless it runs. A process that runs its case alone keeps to itself and never stops MPI: it cannot be
     * started twice, and a shutdown hook would stop it under a run that is still working towards its last checkpoint.
     */
    static void start() {
        synchronized (LOCK) {
            require();
            int[] flag = new int[1];
            check(MPI_Initialized(flag));
            if (flag[0] != 0) {
                return;
            }
            LaunchEnvironment environment = LaunchEnvironment.ofProcess();
            if (!environment.several()) {
                environment.launcherVariables().forEach(SharedLibrary::unset);
                SharedLibrary.suggest("OMPI_MCA_ess_singleton_isolated", "1");
                SharedLibrary.suggest("OMPI_MCA_orte_create_session_dirs", "0");
                SharedLibrary.suggest("OMPI_MCA_pml", "ob1");
                SharedLibrary.suggest("OMPI_MCA_btl", "self");
            }
            check(MPI_Init_thread(0, 0, THREAD_SERIALIZED, flag));
            requireThreads(flag[0]);
        }
    }

    /** Runs that share a JVM call MPI from their own threads in turn. */
    static void requireThreads(int provided) {
        if (provided < THREAD_SERIALIZED) {
            throw new InputException("This MPI offers only "
                    + (provided == 0 ? "MPI_THREAD_SINGLE" : "MPI_THREAD_FUNNELED")
                    + ", and Imbibe needs MPI_THREAD_SERIALIZED. Use a build of Open MPI with thread support.");
        }
    }

    /** Returns the file or the name of the library that is loaded. */
    static String library() {
        NativeLibrary library = BINDING.require();
        return library.getFile() == null ? library.getName() : library.getFile().getPath();
    }

    /** Stops MPI if it runs. */
    static void stop() {
        synchronized (LOCK) {
            int[] started = new int[1];
            int[] stopped = new int[1];
            check(MPI_Initialized(started));
            check(MPI_Finalized(stopped));
            if (started[0] != 0 && stopped[0] == 0) {
                check(MPI_Finalize());
            }
        }
    }

    static void check(int code) {
        if (code != 0) {
            throw new SimulationException("MPI failed with error code " + code + ".");
        }
    }

    private static native int MPI_Initialized(int[] flag);

    private static native int MPI_Finalized(int[] flag);

    private static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

    private static native int MPI_Finalize();

    static native int MPI_Abort(long communicator, int status);

    static native int MPI_Comm_rank(long communicator, int[] rank);

    static native int MPI_Comm_size(long communicator, int[] size);

    static native int MPI_Allreduce(long from, long to, int count, long type, long operation, long communicator);

    static native int MPI_Alltoall(
            int[] from, int sent, long sentType, int[] to, int received, long receivedType, long communicator);

    static native int MPI_Isend(long from, int count, long type, int rank, int tag, long communicator, long request);

    static native int MPI_Irecv(long to, int count, long type, int rank, int tag, long communicator, long request);

    static native int MPI_Waitall(int count, long requests, long statuses);
}
