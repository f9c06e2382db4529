package org.imbibe.solvers;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Workers;

/** Workers that cut every loop into equal ranges, however short it is. */
record Threads(int count) implements Workers {
    @Override
    public void split(int size, int grain, Range body) {
        List<CompletableFuture<Void>> others = IntStream.range(1, count)
                .mapToObj(w -> CompletableFuture.runAsync(
                        () -> body.run(size * w / count, size * (w + 1) / count, w), Team.POOL))
                .toList();
        body.run(0, size / count, 0);
        others.forEach(CompletableFuture::join);
    }
}
