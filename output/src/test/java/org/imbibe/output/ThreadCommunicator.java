package org.imbibe.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleBinaryOperator;
import org.imbibe.api.parallel.Communicator;

/** Threads that play processes. */
public record ThreadCommunicator(int rank, int size, Object[] board, CyclicBarrier barrier) implements Communicator {
    /** What each does. */
    public interface Task<T> {
        T run(Communicator communicator) throws Exception;
    }

    public static <T> List<T> run(int size, Task<T> task) throws InterruptedException, ExecutionException {
        Object[] board = new Object[size];
        CyclicBarrier barrier = new CyclicBarrier(size);
        List<FutureTask<T>> running = new ArrayList<>();
        for (int rank = 0; rank < size; rank++) {
            ThreadCommunicator communicator = new ThreadCommunicator(rank, size, board, barrier);
            running.add(new FutureTask<>(() -> task.run(communicator)));
            new Thread(running.get(rank)).start();
        }
        List<T> results = new ArrayList<>();
        for (FutureTask<T> result : running) {
            results.add(result.get());
        }
        return results;
    }

    private Object[] post(Object mine) {
        try {
            board[rank] = mine;
            barrier.await(1, TimeUnit.MINUTES);
            Object[] all = board.clone();
            barrier.await(1, TimeUnit.MINUTES);
            return all;
        } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
            throw new IllegalStateException("the ranks did not make the same calls", e);
        }
    }

    private void reduce(double[] values, DoubleBinaryOperator operator) {
        Object[] all = post(values.clone());
        for (int other = 0; other < size; other++) {
            double[] theirs = (double[]) all[other];
            for (int i = 0; i < values.length; i++) {
                values[i] = other == 0 ? theirs[i] : operator.applyAsDouble(values[i], theirs[i]);
            }
        }
    }

    @Override
    public void sum(double[] values) {
        reduce(values, Double::sum);
    }

    @Override
    public void max(double[] values) {
        reduce(values, Math::max);
    }

    @Override
    public byte[][] allToAll(byte[][] outgoing) {
        return Arrays.stream(post(outgoing))
                .map(theirs -> ((byte[][]) theirs)[rank])
                .toArray(byte[][]::new);
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        throw new UnsupportedOperationException("result files need no halo");
    }
}
