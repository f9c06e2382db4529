package org.imbibe.distributed;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.SimulationException;

/**
 * The C interface of hypre, built with 32-bit indices and double precision. The library has global state, so callers
 * hold {@link Mpi#LOCK}.
 */
final class Hypre {
    static final int PARCSR = 5555;

    /** One cycle with no tolerance never counts as converged. */
    private static final int NOT_CONVERGED = 256;

    private static final SharedLibrary BINDING = SharedLibrary.of(
            Hypre.class,
            "HYPRE",
            "IMBIBE_HYPRE_LIBRARY",
            "Install hypre (on Debian or Ubuntu, the package libhypre-dev), or set solver = gmres.");

    private Hypre() {}

    /** Says what to install, unless the library is there. */
    static void require() {
        BINDING.require();
    }

    /** Starts MPI and hypre, unless they run. */
    static void start() {
        Mpi.start();
        check(initializer(BINDING.require()).invokeInt(new Object[0]));
        long[] vector = new long[1];
        check(HYPRE_IJVectorCreate(Mpi.handle("ompi_mpi_comm_self"), 0, 0, vector));
        check(HYPRE_IJVectorSetObjectType(vector[0], PARCSR));
        check(HYPRE_IJVectorInitialize(vector[0]));
        try {
            requireIntIndices(vector[0]);
            requireDoubles(vector[0]);
        } finally {
            check(HYPRE_IJVectorDestroy(vector[0]));
        }
    }

    /** A build with wider indices overwrites the second of each pair. */
    private static void requireIntIndices(long vector) {
        int[] lower = {-1, -1};
        check(HYPRE_IJVectorGetLocalRange(vector, lower, new int[2]));
        if (lower[1] != -1) {
            throw new InputException("This hypre has 64-bit indices. Use a build with 32-bit indices: on Debian or"
                    + " Ubuntu, the package libhypre-dev.");
        }
    }

    /** One entry is stored and read back. Only a build in double precision copies exactly eight bytes. */
    private static void requireDoubles(long vector) {
        try (Memory buffer = new Memory(4 * Double.BYTES)) {
            buffer.write(0, new double[] {Math.PI, Math.E, 0, 0}, 0, 4);
            long address = Pointer.nativeValue(buffer);
            check(HYPRE_IJVectorSetValues(vector, 1, 0, address));
            check(HYPRE_IJVectorGetValues(vector, 1, 0, address + 2 * Double.BYTES));
            if (!Arrays.equals(buffer.getDoubleArray(2 * Double.BYTES, 2), new double[] {Math.PI, 0})) {
                throw new InputException("This hypre is not built in double precision. Use one that is: on Debian or"
                        + " Ubuntu, the package libhypre-dev.");
            }
        }
    }

    /** The function was renamed in version 2.29. */
    private static Function initializer(NativeLibrary library) {
        try {
            return library.getFunction("HYPRE_Initialize");
        } catch (UnsatisfiedLinkError e) {
            return library.getFunction("HYPRE_Init");
        }
    }

    /** Clears the error flag, which is sticky, and reports it. */
    static void check(int flag) {
        if (flag != 0) {
            HYPRE_ClearAllErrors();
        }
        if ((flag & ~NOT_CONVERGED) != 0) {
            throw new SimulationException("hypre failed with error flag " + flag + ". Try solver = gmres.");
        }
    }

    private static native int HYPRE_ClearAllErrors();

    static native int HYPRE_IJMatrixCreate(
            long communicator, int firstRow, int lastRow, int firstColumn, int lastColumn, long[] matrix);

    static native int HYPRE_IJMatrixSetObjectType(long matrix, int type);

    static native int HYPRE_IJMatrixSetDiagOffdSizes(long matrix, int[] owned, int[] ghosts);

    static native int HYPRE_IJMatrixInitialize(long matrix);

    static native int HYPRE_IJMatrixSetValues(
            long matrix, int count, int[] lengths, int[] rows, int[] columns, double[] values);

    static native int HYPRE_IJMatrixAssemble(long matrix);

    static native int HYPRE_IJMatrixGetObject(long matrix, long[] object);

    static native int HYPRE_IJMatrixDestroy(long matrix);

    static native int HYPRE_IJVectorCreate(long communicator, int first, int last, long[] vector);

    private static native int HYPRE_IJVectorGetLocalRange(long vector, int[] first, int[] last);

    static native int HYPRE_IJVectorSetObjectType(long vector, int type);

    static native int HYPRE_IJVectorInitialize(long vector);

    static native int HYPRE_IJVectorSetValues(long vector, int count, long indices, long values);

    static native int HYPRE_IJVectorGetValues(long vector, int count, long indices, long values);

    static native int HYPRE_IJVectorAssemble(long vector);

    static native int HYPRE_IJVectorGetObject(long vector, long[] object);

    static native int HYPRE_IJVectorDestroy(long vector);

    static native int HYPRE_ParVectorSetConstantValues(long vector, double value);

    static native int HYPRE_BoomerAMGCreate(long[] solver);

    static native int HYPRE_BoomerAMGSetMaxIter(long solver, int count);

    static native int HYPRE_BoomerAMGSetTol(long solver, double tolerance);

    static native int HYPRE_BoomerAMGSetStrongThreshold(long solver, double threshold);

    static native int HYPRE_BoomerAMGSetCoarsenType(long solver, int type);

    static native int HYPRE_BoomerAMGSetInterpType(long solver, int type);

    static native int HYPRE_BoomerAMGSetPMaxElmts(long solver, int count);

    static native int HYPRE_BoomerAMGSetKeepTranspose(long solver, int keep);

    static native int HYPRE_BoomerAMGSetTruncFactor(long solver, double share);

    static native int HYPRE_BoomerAMGSetup(long solver, long matrix, long right, long solution);

    static native int HYPRE_BoomerAMGSolve(long solver, long matrix, long right, long solution);

    static native int HYPRE_BoomerAMGDestroy(long solver);
}
