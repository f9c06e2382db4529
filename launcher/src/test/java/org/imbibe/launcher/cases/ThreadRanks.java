package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.parallel.Communicator;

/** Processes played by threads. Calls that do not match between ranks fail, where MPI would hang or mix them up. */
record ThreadRanks(int rank, int size, List<LinkedBlockingQueue<Message>> queues) implements Communicator {
    record Message(String call, Object content) {}

    /** Runs the body on every rank, and returns their answers in order, or throws the first failure. */
    static <T> List<T> run(int size, Function<Communicator, T> body) {
        List<LinkedBlockingQueue<Message>> queues = Stream.generate(() -> new LinkedBlockingQueue<Message>())
                .limit((long) size * size)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(size);
        try {
            CompletionService<Map.Entry<Integer, T>> finished = new ExecutorCompletionService<>(threads);
            IntStream.range(0, size)
                    .forEach(rank ->
                            finished.submit(() -> Map.entry(rank, body.apply(new ThreadRanks(rank, size, queues)))));
            Map<Integer, T> answers = new TreeMap<>();
            while (answers.size() < size) {
                Map.Entry<Integer, T> answer = finished.take().get();
                answers.put(answer.getKey(), answer.getValue());
            }
            assertThat(queues).as("messages that no rank took").allMatch(Collection::isEmpty);
            return List.copyOf(answers.values());
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            threads.shutdownNow();
        }
    }

    @Override
    public void sum(double[] values) {
        reduce("sum of " + values.length, values, Double::sum);
    }

    @Override
    public void max(double[] values) {
        reduce("max of " + values.length, values, Math::max);
    }

    @Override
    public byte[][] allToAll(byte[][] outgoing) {
        IntStream.range(0, size).forEach(other -> send(other, "all to all", outgoing[other].clone()));
        return IntStream.range(0, size)
                .mapToObj(other -> (byte[]) receive(other, "all to all"))
                .toArray(byte[][]::new);
    }

    @Override
    public void exchange(int[] ranks, double[][] outgoing, double[][] incoming) {
        for (int i = 0; i < ranks.length; i++) {
            send(ranks[i], "exchange of " + outgoing[i].length, outgoing[i].clone());
        }
        for (int i = 0; i < ranks.length; i++) {
            int length = incoming[i].length;
            System.arraycopy((double[]) receive(ranks[i], "exchange of " + length), 0, incoming[i], 0, length);
        }
    }

    private void reduce(String call, double[] values, DoubleBinaryOperator operator) {
        IntStream.range(0, size).forEach(other -> send(other, call, values.clone()));
        for (int other = 0; other < size; other++) {
            double[] theirs = (double[]) receive(other, call);
            for (int i = 0; i < values.length; i++) {
                values[i] = other == 0 ? theirs[i] : operator.applyAsDouble(values[i], theirs[i]);
            }
        }
    }

    private void send(int to, String call, Object content) {
        queues.get(size * rank + to).add(new Message(call, content));
    }

    private Object receive(int from, String call) {
        try {
            Message message = queues.get(size * from + rank).poll(1, TimeUnit.MINUTES);
            if (message == null || !message.call().equals(call)) {
                throw new IllegalStateException("rank " + rank + " is in " + call + ", but rank " + from + " sent "
                        + (message == null ? "nothing" : message.call()));
            }
            return message.content();
        } catch (InterruptedException e) {
            throw new IllegalStateException("another rank failed", e);
        }
    }
}
