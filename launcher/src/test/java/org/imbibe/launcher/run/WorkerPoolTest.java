package org.imbibe.launcher.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.imbibe.api.SimulationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerPoolTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void everyIndexIsVisitedOnceAndNoWorkerNumberIsInUseTwice(int threads) {
        SplittableRandom random = new SplittableRandom(threads);
        AtomicIntegerArray busy = new AtomicIntegerArray(threads);
        try (WorkerPool pool = new WorkerPool(threads)) {
            for (int trial = 0; trial < 2000; trial++) {
                int[] visits = new int[random.nextInt(300)];
                int grain = random.nextInt(1, 40);
                pool.split(visits.length, grain, (from, to, worker) -> {
                    assertThat(busy.getAndSet(worker, 1)).isZero();
                    assertThat(to - from).isGreaterThanOrEqualTo(Math.min(grain, visits.length));
                    for (int i = from; i < to; i++) {
                        visits[i]++;
                    }
                    busy.set(worker, 0);
                });
                assertThat(Arrays.stream(visits).allMatch(count -> count == 1)).isTrue();
            }
        }
    }

    @Test
    void rangesRunAtOnce() {
        try (WorkerPool pool = new WorkerPool(3)) {
            CountDownLatch together = new CountDownLatch(3);
            Set<Integer> workers = ConcurrentHashMap.newKeySet();
            pool.split(3, 1, (from, to, worker) -> {
                workers.add(worker);
                together.countDown();
                assertThat(Uninterruptibles.awaitUninterruptibly(together, Duration.ofMinutes(1)))
                        .isTrue();
            });
            assertThat(workers).containsExactlyInAnyOrder(0, 1, 2);
        }
    }

    @Test
    void theFirstFailureReachesTheCallerAndThePoolGoesOn() {
        try (WorkerPool pool = new WorkerPool(4)) {
            for (int trial = 0; trial < 50; trial++) {
                assertThatThrownBy(() -> pool.split(16, 1, (from, to, worker) -> {
                            if (from >= 5) {
                                throw new SimulationException("at " + from);
                            }
                        }))
                        .isInstanceOf(SimulationException.class)
                        .hasMessage("at 5");
            }
        }
    }
}
