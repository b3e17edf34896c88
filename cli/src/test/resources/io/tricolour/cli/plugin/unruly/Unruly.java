import io.tricolour.concurrent.marksweep.*;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/** A correct snapshot barrier that misbehaves as -Dunruly says. */
public class Unruly extends ConcurrentMarkSweep {
    private static final String HOW = System.getProperty("unruly", "");
    private static volatile boolean forEver = true;

    @Override
    public String name() {
        return "unruly";
    }

    @Override
    public String summary() {
        return "misbehaves in its barrier";
    }

    @Override
    public Arming arming() {
        return Arming.STOP;
    }

    @Override
    public RootScan roots() {
        return RootScan.SNAPSHOT;
    }

    @Override
    public Newborn newborn() {
        return Newborn.BLACK;
    }

    @Override
    public void onWrite(Write write) {
        if (HOW.equals("exit")) System.exit(0);
        if (HOW.equals("halt")) Runtime.getRuntime().halt(0);
        while (HOW.equals("spin") && forEver) {}
        if (HOW.equals("block")) new Semaphore(0).acquireUninterruptibly();
        if (HOW.equals("dawdle")) LockSupport.parkNanos(10_000_000);
        write.shade(write.old());
    }
}
