package org.imbibe.solvers.multigrid;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.solvers.sparse.Csr;
import org.imbibe.solvers.sparse.SquareInverse;

/** A level that is too small to spread: every process gets the whole matrix and runs the remaining levels itself. */
final class ReplicatedLevel implements SquareInverse {
    private final Halo halo;
    private final Workers workers;
    private final int offset;
    private final double[] global;
    private final double[] right;
    private final double[] solution;
    private SquareInverse inverse;

    ReplicatedLevel(Csr matrix, Halo halo, Workers workers) {
        this.halo = halo;
        this.workers = workers;
        Communicator processes = halo.communicator();
        double[] counts = new double[processes.size()];
        counts[processes.rank()] = halo.owned();
        processes.sum(counts);
        offset = (int) Arrays.stream(counts, 0, processes.rank()).sum();
        right = new double[(int) Arrays.stream(counts).sum()];
        solution = new double[right.length];
        global = new double[halo.size()];
        Arrays.setAll(global, i -> offset + i);
        halo.share(global);
        inverse = build(matrix);
    }

    private SquareInverse build(Csr matrix) {
        ByteBuffer mine =
                ByteBuffer.allocate(Integer.BYTES * matrix.rows() + (Integer.BYTES + Double.BYTES) * matrix.entries());
        for (int i = 0; i < matrix.rows(); i++) {
            mine.putInt(matrix.entries(i, i + 1));
            for (int k = matrix.start()[i]; k < matrix.end()[i]; k++) {
                mine.putInt((int) global[matrix.column()[k]]).putDouble(matrix.value()[k]);
            }
        }
        byte[][] outgoing = new byte[halo.communicator().size()][];
        Arrays.fill(outgoing, mine.array());
        return Multigrid.of(join(halo.communicator().allToAll(outgoing)), Halo.alone(right.length), workers);
    }

    private Csr join(byte[][] messages) {
        int[] start = new int[right.length + 1];
        int[] column = new int[bytes(messages) / (Integer.BYTES + Double.BYTES)];
        double[] value = new double[column.length];
        int row = 0;
        for (byte[] message : messages) {
            for (ByteBuffer rows = ByteBuffer.wrap(message); rows.hasRemaining(); row++) {
                start[row + 1] = start[row] + rows.getInt();
                for (int k = start[row]; k < start[row + 1]; k++) {
                    column[k] = rows.getInt();
                    value[k] = rows.getDouble();
                }
            }
        }
        return Csr.packed(right.length, start, column, value);
    }

    private static int bytes(byte[][] messages) {
        return Arrays.stream(messages).mapToInt(message -> message.length).sum();
    }

    @Override
    public void apply(double[] b, double[] x) {
        Arrays.fill(right, 0);
        System.arraycopy(b, 0, right, offset, halo.owned());
        halo.communicator().sum(right);
        inverse.apply(right, solution);
        System.arraycopy(solution, offset, x, 0, halo.owned());
    }

    @Override
    public void refresh(Csr matrix) {
        inverse = build(matrix);
    }
}
