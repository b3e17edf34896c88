package io.tricolour.cli.internal.common;

import java.io.PrintWriter;
import java.util.function.DoubleSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that redraws one line of a terminal. Any thread may call. */
public final class Progress implements AutoCloseable {
    public static final Progress NONE = new Progress("", null);

    private static final int COLUMNS = 79;
    private static final int LONGEST_TITLE = 24;
    private static final int REDRAW_MILLIS = 200;
    private static final int PERCENT = 100;
    private static final String ERASE_LINE = "\r\033[K";

    private final @Nullable PrintWriter terminal;
    private final @Nullable ProgressBar bar;
    private volatile @Nullable DoubleSupplier followed;
    private boolean closed;

    /** With no terminal it shows nothing, and starts no thread. */
    Progress(String title, @Nullable PrintWriter terminal) {
        this.terminal = terminal;
        this.bar = terminal == null
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(
                                title.length() > LONGEST_TITLE
                                        ? "..." + title.substring(title.length() - LONGEST_TITLE)
                                        : title)
                        .setInitialMax(-1)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REDRAW_MILLIS)
                        .continuousUpdate()
                        .hideEta()
                        .setConsumer(new DelegatingProgressBarConsumer(this::redraw, COLUMNS))
                        .build();
    }

    /** A total of 0 or less is unknown. */
    public void update(long done, long total) {
        if (bar != null) {
            bar.maxHint(total > 0 ? total : -1).stepTo(done);
        }
    }

    /** Polls the fraction done, from 0 to 1, at each redraw. */
    public void follow(DoubleSupplier fraction) {
        followed = bar == null ? null : fraction;
    }

    /** A few words beside the bar. */
    public void note(String text) {
        if (bar != null) {
            bar.setExtraMessage(text);
        }
    }

    /** Erases the bar. */
    @Override
    public void close() {
        synchronized (this) {
            draw("");
            closed = true;
        }
        if (bar != null) {
            bar.close();
        }
    }

    private void redraw(String line) {
        draw(line);
        DoubleSupplier fraction = followed;
        if (fraction != null) {
            update((long) (PERCENT * fraction.getAsDouble()), PERCENT);
        }
    }

    /** Leaves the cursor at the start of the line. */
    synchronized void draw(String line) {
        if (terminal != null && !closed) {
            terminal.print(ERASE_LINE + line + "\r");
            terminal.flush();
        }
    }
}
