package org.imbibe.launcher.cli;

import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Step;
import org.imbibe.launcher.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Shows how far a run has come: a bar on a terminal; elsewhere a line for each tenth, and one at least every half minute. */
final class Progress implements Observer, AutoCloseable {
    private static final int TICKS = 10_000;
    private static final double QUIET_SECONDS = 30;

    private final CommandSession session;
    private final double end;
    private long origin;
    private boolean started;
    private Mark older = new Mark(0, 0);
    private Mark newer = older;
    private int tenths;
    private double lastLine;
    private @Nullable ProgressBar bar;
    private volatile String state = "";
    private volatile long ticks;

    /** A wall time and the simulated time then. The pace is taken from a recent one, since the first steps are slow. */
    private record Mark(double seconds, double time) {}

    Progress(CommandSession session, double end) {
        this.session = session;
        this.end = end;
    }

    @Override
    public void step(Step step) {
        if (!started) {
            started = true;
            older = new Mark(0, step.time());
            newer = older;
            origin = System.nanoTime();
            tenths = -1;
        }
        double share = step.time() / end;
        double seconds = (System.nanoTime() - origin) * 1e-9;
        if (seconds > 1.5 * newer.seconds()) {
            older = newer;
            newer = new Mark(seconds, step.time());
        }
        if (session.onTerminal()) {
            if (seconds - lastLine >= 0.1 || bar == null || share >= 1) {
                lastLine = seconds;
                state = describe(step, seconds);
                ticks = (long) (share * TICKS);
                bar().stepTo(ticks);
            }
        } else if ((int) (10 * share) > tenths || seconds - lastLine >= QUIET_SECONDS) {
            tenths = (int) (10 * share);
            lastLine = seconds;
            session.say(percent(share) + "  " + describe(step, seconds));
        }
    }

    private static String percent(double share) {
        String number = (int) (100 * share) + "%";
        return " ".repeat(Math.max(0, 4 - number.length())) + number;
    }

    private String describe(Step step, double seconds) {
        boolean known = step.time() > older.time() && step.time() < end;
        return "t = " + Numbers.brief(step.time()) + " s, step " + step.number() + ", " + step.cells() + " cells"
                + (known
                        ? ", "
                                + duration((seconds - older.seconds())
                                        * (end - step.time())
                                        / (step.time() - older.time()))
                                + " left"
                        : "");
    }

    private ProgressBar bar() {
        if (bar == null) {
            // With its width given and its own consumer, the bar loads no native code.
            int width = Math.min(120, Integer.getInteger("imbibe.columns", 80)) - 1;
            bar = new ProgressBarBuilder()
                    .setInitialMax(TICKS)
                    .setUpdateIntervalMillis(100)
                    .setMaxRenderedLength(width)
                    .setRenderer((unused, length) -> render(width))
                    .setConsumer(new DelegatingProgressBarConsumer(
                            line -> {
                                session.out().print("\r" + line);
                                session.out().flush();
                            },
                            width))
                    .build();
        }
        return bar;
    }

    private String render(int width) {
        int length = Math.max(5, width - 64);
        int filled = (int) (ticks * length / TICKS);
        String line = percent((double) ticks / TICKS) + " [" + "=".repeat(filled) + " ".repeat(length - filled) + "] "
                + state;
        return (line + " ".repeat(width)).substring(0, width);
    }

    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (seconds < 59.95) {
            return Math.round(seconds * 10) / 10.0 + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            session.say("");
        }
    }
}
