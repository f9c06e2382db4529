package org.imbibe.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A Java agent that collects garbage again and again, and logs each new peak of what survives. */
public final class HeapProbe {
    private static final long INTERVAL_NANOS = 150_000_000;

    private HeapProbe() {}

    public static void premain(String unused) {
        Thread thread = new Thread(HeapProbe::watch, "heap-probe");
        thread.setDaemon(true);
        thread.start();
    }

    private static void watch() {
        Path log = Path.of("heap-" + ProcessHandle.current().pid());
        try {
            for (long peak = 0; ; LockSupport.parkNanos(INTERVAL_NANOS)) {
                System.gc();
                long live = ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum();
                if (live > peak) {
                    peak = live;
                    Files.writeString(log, peak + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the greatest peak, in bytes, of the processes that ran in a folder. */
    static double greatest(Path folder) throws IOException {
        List<String> peaks = new ArrayList<>();
        try (DirectoryStream<Path> logs = Files.newDirectoryStream(folder, "heap-*")) {
            for (Path log : logs) {
                peaks.addAll(Files.readAllLines(log));
            }
        }
        return peaks.stream().mapToDouble(Double::parseDouble).max().orElseThrow();
    }
}
