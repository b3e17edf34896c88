package io.tricolour.cli.internal.common;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.DoubleSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A progress bar that redraws one line of a terminal. */
final class TerminalProgress implements Progress {
    private static final int COLUMNS = 79;
    private static final int LONGEST_TITLE = 24;
    private static final int REDRAW_MILLIS = 200;
    private static final int PERCENT = 100;
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter terminal;
    private final ProgressBar bar;
    private final Timer poller = new Timer("tricolour-progress", true);
    private boolean closed;

    TerminalProgress(String title, PrintWriter terminal) {
        this.terminal = terminal;
        this.bar = new ProgressBarBuilder()
                .setTaskName(
                        title.length() > LONGEST_TITLE
                                ? "..." + title.substring(title.length() - LONGEST_TITLE)
                                : title)
                .setInitialMax(-1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .hideEta()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, COLUMNS))
                .build();
    }

    @Override
    public void update(long done, long total) {
        bar.maxHint(total > 0 ? total : -1).stepTo(done);
    }

    @Override
    public void follow(DoubleSupplier fraction) {
        TimerTask poll = new TimerTask() {
            @Override
            public void run() {
                update((long) (PERCENT * fraction.getAsDouble()), PERCENT);
            }
        };
        poller.schedule(poll, 0, REDRAW_MILLIS);
    }

    @Override
    public void note(String text) {
        bar.setExtraMessage(text);
    }

    @Override
    public void close() {
        poller.cancel();
        synchronized (this) {
            draw("");
            closed = true;
        }
        bar.close();
    }

    /** Leaves the cursor at the start of the line. */
    synchronized void draw(String line) {
        if (!closed) {
            terminal.print(ERASE_LINE + line + "\r");
            terminal.flush();
        }
    }
}
