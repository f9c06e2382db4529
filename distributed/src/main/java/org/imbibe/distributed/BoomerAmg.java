package org.imbibe.distributed;

import static org.imbibe.distributed.Hypre.check;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;

/** One V-cycle of BoomerAMG on a block. All processes make each call together. */
final class BoomerAmg implements AutoCloseable {
    private static final int HMIS = 10;
    private static final int EXTENDED_PLUS_I = 6;

    /** On stretched bilinear cells, diagonal neighbours reach a quarter of the largest entry and must count as weak. */
    private static final double STRONG = 0.35;

    private static final int ROWS_IN_BATCH = 4096;

    /** As a list of indices: all the entries of this process, in order. */
    private static final long ALL = 0;

    private final int rows;
    private final Handle matrix;
    private final Handle right;
    private final Handle solution;
    private final long solver;
    private final Memory buffer;

    /** An object of hypre's IJ interface, and the ParCSR object inside it. */
    private record Handle(long outer, long inner) {}

    BoomerAmg(HypreBlock block) {
        rows = block.rows();
        buffer = new Memory(Double.BYTES * (rows + 1L));
        boolean alone = block.matrix().halo().communicator().size() == 1;
        synchronized (Mpi.LOCK) {
            long communicator = Mpi.handle(alone ? "ompi_mpi_comm_self" : SharedLibrary.WORLD);
            matrix = matrix(communicator, block);
            right = vector(communicator, block);
            solution = vector(communicator, block);
            solver = solver();
            check(Hypre.HYPRE_BoomerAMGSetup(solver, matrix.inner, right.inner, solution.inner));
        }
    }

    private static Handle matrix(long communicator, HypreBlock block) {
        long[] outer = new long[1];
        long[] inner = new long[1];
        int last = block.offset() + block.rows() - 1;
        int[] owned = block.lengths(0, block.matrix().rows());
        int[] ghosts = block.lengths(block.matrix().rows(), block.matrix().columns());
        check(Hypre.HYPRE_IJMatrixCreate(communicator, block.offset(), last, block.offset(), last, outer));
        check(Hypre.HYPRE_IJMatrixSetObjectType(outer[0], Hypre.PARCSR));
        check(Hypre.HYPRE_IJMatrixSetDiagOffdSizes(outer[0], owned, ghosts));
        check(Hypre.HYPRE_IJMatrixInitialize(outer[0]));
        for (int from = 0; from < block.rows(); from += ROWS_IN_BATCH) {
            setRows(outer[0], block, from, Math.min(ROWS_IN_BATCH, block.rows() - from));
        }
        check(Hypre.HYPRE_IJMatrixAssemble(outer[0]));
        check(Hypre.HYPRE_IJMatrixGetObject(outer[0], inner));
        return new Handle(outer[0], inner[0]);
    }

    private static void setRows(long matrix, HypreBlock block, int from, int count) {
        int[] start = block.matrix().start();
        int[] columns = new int[start[block.first() + from + count] - start[block.first() + from]];
        double[] values = new double[columns.length];
        int[] numbers = new int[count];
        int[] lengths = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            numbers[i] = block.offset() + from + i;
            lengths[i] = block.append(from + i, columns, values, size) - size;
            size += lengths[i];
        }
        check(Hypre.HYPRE_IJMatrixSetValues(matrix, count, lengths, numbers, columns, values));
    }

    private static Handle vector(long communicator, HypreBlock block) {
        long[] outer = new long[1];
        long[] inner = new long[1];
        check(Hypre.HYPRE_IJVectorCreate(communicator, block.offset(), block.offset() + block.rows() - 1, outer));
        check(Hypre.HYPRE_IJVectorSetObjectType(outer[0], Hypre.PARCSR));
        check(Hypre.HYPRE_IJVectorInitialize(outer[0]));
        check(Hypre.HYPRE_IJVectorAssemble(outer[0]));
        check(Hypre.HYPRE_IJVectorGetObject(outer[0], inner));
        return new Handle(outer[0], inner[0]);
    }

    private static long solver() {
        long[] solver = new long[1];
        check(Hypre.HYPRE_BoomerAMGCreate(solver));
        check(Hypre.HYPRE_BoomerAMGSetMaxIter(solver[0], 1));
        check(Hypre.HYPRE_BoomerAMGSetTol(solver[0], 0));
        check(Hypre.HYPRE_BoomerAMGSetStrongThreshold(solver[0], STRONG));
        check(Hypre.HYPRE_BoomerAMGSetCoarsenType(solver[0], HMIS));
        check(Hypre.HYPRE_BoomerAMGSetInterpType(solver[0], EXTENDED_PLUS_I));
        check(Hypre.HYPRE_BoomerAMGSetPMaxElmts(solver[0], 4));
        check(Hypre.HYPRE_BoomerAMGSetTruncFactor(solver[0], 0.2));
        check(Hypre.HYPRE_BoomerAMGSetKeepTranspose(solver[0], 1));
        return solver[0];
    }

    /** Applies the cycle to the block's entries of b, and puts the result in those of x. Both begin at {@code first}. */
    void apply(double[] b, double[] x, int first) {
        long address = Pointer.nativeValue(buffer);
        buffer.write(0, b, first, rows);
        synchronized (Mpi.LOCK) {
            check(Hypre.HYPRE_IJVectorSetValues(right.outer, rows, ALL, address));
            check(Hypre.HYPRE_ParVectorSetConstantValues(solution.inner, 0));
            check(Hypre.HYPRE_BoomerAMGSolve(solver, matrix.inner, right.inner, solution.inner));
            check(Hypre.HYPRE_IJVectorGetValues(solution.outer, rows, ALL, address));
        }
        buffer.read(0, x, first, rows);
    }

    @Override
    public void close() {
        synchronized (Mpi.LOCK) {
            check(Hypre.HYPRE_BoomerAMGDestroy(solver));
            check(Hypre.HYPRE_IJVectorDestroy(solution.outer));
            check(Hypre.HYPRE_IJVectorDestroy(right.outer));
            check(Hypre.HYPRE_IJMatrixDestroy(matrix.outer));
        }
        buffer.close();
    }
}
