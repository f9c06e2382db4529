package org.imbibe.benchmarks.inside;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;

/** A rank played by a thread, which counts what it sends. */
final class Meter implements Communicator {
    private final int rank;
    private final int size;
    private final Map<Integer, BlockingQueue<Object>> post;

    long reductions;
    long allToAlls;
    long exchanges;
    long bytes;
    int mostPartners;

    private Meter(int rank, int size, Map<Integer, BlockingQueue<Object>> post) {
        this.rank = rank;
        this.size = size;
        this.post = post;
    }

    /** Runs some work on each of several ranks, and returns their answers. A failure of one ends the others. */
    static <T> List<T> onRanks(int size, Function<Meter, T> work) {
        Map<Integer, BlockingQueue<Object>> post = new ConcurrentHashMap<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<CompletableFuture<T>> answers = IntStream.range(0, size)
                    .mapToObj(rank ->
                            CompletableFuture.supplyAsync(() -> work.apply(new Meter(rank, size, post)), threads))
                    .toList();
            List<CompletableFuture<T>> waiting = new ArrayList<>(answers);
            while (!waiting.isEmpty()) {
                CompletableFuture.anyOf(waiting.toArray(CompletableFuture<?>[]::new))
                        .join();
                waiting.removeIf(answer -> answer.isDone() && !answer.isCompletedExceptionally());
            }
            return answers.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdownNow();
        }
    }

    void reset() {
        reductions = allToAlls = exchanges = bytes = mostPartners = 0;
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
        reduce(values, Double::sum);
    }

    @Override
    public void max(double[] values) {
        reduce(values, Math::max);
    }

    /** The running result passes along the ranks, and the last tells all. */
    private void reduce(double[] values, DoubleBinaryOperator operator) {
        reductions++;
        if (rank > 0) {
            double[] running = (double[]) take(rank - 1);
            Arrays.setAll(values, i -> operator.applyAsDouble(running[i], values[i]));
        }
        if (rank < size - 1) {
            box(rank, rank + 1).add(values.clone());
            System.arraycopy((double[]) take(size - 1), 0, values, 0, values.length);
        } else {
            IntStream.range(0, rank).forEach(other -> box(rank, other).add(values.clone()));
        }
    }

    @Override
    public byte[][] allToAll(byte[][] outgoing) {
        allToAlls++;
        for (int other = 0; other < size; other++) {
            bytes += other == rank ? 0 : outgoing[other].length;
            box(rank, other).add(outgoing[other].clone());
        }
        byte[][] incoming = new byte[size][];
        Arrays.setAll(incoming, other -> (byte[]) take(other));
        return incoming;
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        exchanges++;
        mostPartners = Math.max(mostPartners, ranks.length);
        for (int i = 0; i < ranks.length; i++) {
            bytes += (long) Double.BYTES * outgoing[i].length;
            box(rank, ranks[i]).add(outgoing[i].clone());
        }
        for (int i = 0; i < ranks.length; i++) {
            System.arraycopy((double[]) take(ranks[i]), 0, incoming[i], 0, incoming[i].length);
        }
    }

    private BlockingQueue<Object> box(int from, int to) {
        return post.computeIfAbsent(from * size + to, pair -> new LinkedBlockingQueue<>());
    }

    private Object take(int from) {
        try {
            return box(from, rank).take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("another rank failed", e);
        }
    }
}
