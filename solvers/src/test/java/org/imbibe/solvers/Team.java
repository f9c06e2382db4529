package org.imbibe.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;

/** Threads that stand in for processes. */
record Team(int rank, int size, List<BlockingQueue<Object>> mail) implements Communicator {
    static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    });

    /** Returns what each rank gives. */
    static <T> List<T> run(int size, Function<Communicator, T> task) {
        List<BlockingQueue<Object>> mail = Stream.<BlockingQueue<Object>>generate(LinkedBlockingQueue::new)
                .limit((long) size * size)
                .toList();
        List<CompletableFuture<T>> results = IntStream.range(0, size)
                .mapToObj(rank -> CompletableFuture.supplyAsync(() -> task.apply(new Team(rank, size, mail)), POOL))
                .toList();
        return results.stream().map(CompletableFuture::join).toList();
    }

    private void send(int to, Object message) {
        mail.get(rank * size + to).add(message);
    }

    private Object receive(int from) {
        try {
            return Objects.requireNonNull(mail.get(from * size + rank).poll(1, TimeUnit.MINUTES), "ranks out of step");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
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

    private void reduce(double[] values, DoubleBinaryOperator operator) {
        IntStream.range(0, size).forEach(to -> send(to, values.clone()));
        System.arraycopy((double[]) receive(0), 0, values, 0, values.length);
        for (int from = 1; from < size; from++) {
            double[] other = (double[]) receive(from);
            Arrays.setAll(values, i -> operator.applyAsDouble(values[i], other[i]));
        }
    }

    @Override
    public byte[][] allToAll(byte[][] outgoing) {
        IntStream.range(0, size).forEach(to -> send(to, outgoing[to].clone()));
        return IntStream.range(0, size).mapToObj(from -> (byte[]) receive(from)).toArray(byte[][]::new);
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        IntStream.range(0, ranks.length).forEach(i -> send(ranks[i], outgoing[i].clone()));
        for (int i = 0; i < ranks.length; i++) {
            System.arraycopy((double[]) receive(ranks[i]), 0, incoming[i], 0, incoming[i].length);
        }
    }
}
