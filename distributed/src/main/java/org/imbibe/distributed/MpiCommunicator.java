package org.imbibe.distributed;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.Arrays;
import org.imbibe.api.parallel.Communicator;

/** MPI_COMM_WORLD. Messages pass through one native buffer, which grows to the largest exchange. */
final class MpiCommunicator implements Communicator {
    private static final long IN_PLACE = 1;
    private static final long IGNORE_STATUSES = 0;

    /** Apart from the tags of hypre, which shares the communicator. */
    private static final int TAG = 30_000;

    private final long world = Mpi.handle(SharedLibrary.WORLD);
    private final long doubleType = Mpi.handle("ompi_mpi_double");
    private final long intType = Mpi.handle("ompi_mpi_int");
    private final long byteType = Mpi.handle("ompi_mpi_byte");
    private final long sum = Mpi.handle("ompi_mpi_op_sum");
    private final long max = Mpi.handle("ompi_mpi_op_max");
    private final int rank;
    private final int size;
    private final Memory requests;
    private final double[] scalar = new double[1];
    private Memory buffer = new Memory(1 << 16);
    private int pending;

    MpiCommunicator() {
        int[] answer = new int[1];
        Mpi.check(Mpi.MPI_Comm_rank(world, answer));
        rank = answer[0];
        Mpi.check(Mpi.MPI_Comm_size(world, answer));
        size = answer[0];
        requests = new Memory(2L * Long.BYTES * size);
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void sum(double[] values) {
        reduce(values, sum);
    }

    @Override
    public void max(double[] values) {
        reduce(values, max);
    }

    @Override
    public double sum(double value) {
        return reduce(value, sum);
    }

    @Override
    public double max(double value) {
        return reduce(value, max);
    }

    private double reduce(double value, long operation) {
        scalar[0] = value;
        reduce(scalar, operation);
        return scalar[0];
    }

    private void reduce(double[] values, long operation) {
        reserve(bytes(values));
        buffer.write(0, values, 0, values.length);
        Mpi.check(Mpi.MPI_Allreduce(IN_PLACE, address(0), values.length, doubleType, operation, world));
        buffer.read(0, values, 0, values.length);
    }

    @Override
    public byte[][] allToAll(byte[][] outgoing) {
        int[] sent = new int[size];
        int[] received = new int[size];
        Arrays.setAll(sent, other -> other == rank ? 0 : outgoing[other].length);
        Mpi.check(Mpi.MPI_Alltoall(sent, 1, intType, received, 1, intType, world));
        reserve(Arrays.stream(sent).asLongStream().sum()
                + Arrays.stream(received).asLongStream().sum());
        long offset = 0;
        for (int other = 0; other < size; other++) {
            receive(offset, received[other], byteType, other);
            offset += received[other];
        }
        for (int other = 0; other < size; other++) {
            buffer.write(offset, outgoing[other], 0, sent[other]);
            send(offset, sent[other], byteType, other);
            offset += sent[other];
        }
        await();
        byte[][] incoming = new byte[size][];
        offset = 0;
        for (int other = 0; other < size; other++) {
            incoming[other] = other == rank ? outgoing[other] : buffer.getByteArray(offset, received[other]);
            offset += received[other];
        }
        return incoming;
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        long total = 0;
        for (int i = 0; i < ranks.length; i++) {
            total += bytes(outgoing[i]) + bytes(incoming[i]);
        }
        reserve(total);
        long offset = 0;
        for (int i = 0; i < ranks.length; i++) {
            receive(offset, incoming[i].length, doubleType, ranks[i]);
            offset += bytes(incoming[i]);
        }
        for (int i = 0; i < ranks.length; i++) {
            buffer.write(offset, outgoing[i], 0, outgoing[i].length);
            send(offset, outgoing[i].length, doubleType, ranks[i]);
            offset += bytes(outgoing[i]);
        }
        await();
        offset = 0;
        for (int i = 0; i < ranks.length; i++) {
            buffer.read(offset, incoming[i], 0, incoming[i].length);
            offset += bytes(incoming[i]);
        }
    }

    private void receive(long offset, int count, long type, int other) {
        if (count > 0) {
            Mpi.check(Mpi.MPI_Irecv(address(offset), count, type, other, TAG, world, nextRequest()));
        }
    }

    private void send(long offset, int count, long type, int other) {
        if (count > 0) {
            Mpi.check(Mpi.MPI_Isend(address(offset), count, type, other, TAG, world, nextRequest()));
        }
    }

    private long nextRequest() {
        if (pending == 2 * size) {
            throw new IllegalArgumentException("An exchange names a partner more than once.");
        }
        return Pointer.nativeValue(requests) + (long) Long.BYTES * pending++;
    }

    private void await() {
        Mpi.check(Mpi.MPI_Waitall(pending, Pointer.nativeValue(requests), IGNORE_STATUSES));
        pending = 0;
    }

    private void reserve(long bytes) {
        if (bytes > buffer.size()) {
            buffer.close();
            buffer = new Memory(bytes + bytes / 2);
        }
    }

    private long address(long offset) {
        return Pointer.nativeValue(buffer) + offset;
    }

    private static long bytes(double[] values) {
        return (long) Double.BYTES * values.length;
    }
}
