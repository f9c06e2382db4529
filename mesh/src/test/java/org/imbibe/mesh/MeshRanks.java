package org.imbibe.mesh;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;

/** Processes played by threads, with a queue from each to each. */
record MeshRanks(int rank, int size, List<LinkedBlockingQueue<Object>> queues) implements Communicator {
    /** Runs the body on every rank, and throws the first failure. */
    static void run(int size, Consumer<Communicator> body) throws InterruptedException, ExecutionException {
        List<LinkedBlockingQueue<Object>> queues = Stream.generate(() -> new LinkedBlockingQueue<Object>())
                .limit((long) size * size)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(size);
        try {
            CompletionService<Object> finished = new ExecutorCompletionService<>(threads);
            IntStream.range(0, size)
                    .forEach(rank -> finished.submit(() -> body.accept(new MeshRanks(rank, size, queues)), rank));
            for (int rank = 0; rank < size; rank++) {
                finished.take().get();
            }
        } finally {
            threads.shutdownNow();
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
        IntStream.range(0, size).forEach(other -> send(other, outgoing[other].clone()));
        return IntStream.range(0, size)
                .mapToObj(other -> (byte[]) receive(other))
                .toArray(byte[][]::new);
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        for (int i = 0; i < ranks.length; i++) {
            send(ranks[i], outgoing[i].clone());
        }
        for (int i = 0; i < ranks.length; i++) {
            System.arraycopy((double[]) receive(ranks[i]), 0, incoming[i], 0, incoming[i].length);
        }
    }

    private void reduce(double[] values, DoubleBinaryOperator operator) {
        IntStream.range(0, size).forEach(other -> send(other, values.clone()));
        for (int other = 0; other < size; other++) {
            double[] theirs = (double[]) receive(other);
            for (int i = 0; i < values.length; i++) {
                values[i] = other == 0 ? theirs[i] : operator.applyAsDouble(values[i], theirs[i]);
            }
        }
    }

    private void send(int to, Object message) {
        queues.get(size * rank + to).add(message);
    }

    private Object receive(int from) {
        try {
            return queues.get(size * from + rank).take();
        } catch (InterruptedException e) {
            throw new IllegalStateException("another rank failed", e);
        }
    }
}
