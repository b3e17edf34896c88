package io.tricolour.explorer.internal.program;

import io.tricolour.core.spi.Host;
import io.tricolour.explorer.internal.memory.RoomRequests;
import io.tricolour.explorer.internal.memory.RoomRequests.Signal;

/** Makes the calls that wake the collector's thread part of the state. The checker hears only those and notes. */
record WakingHost(Host checker, RoomRequests requests) implements Host {
    @Override
    public void note(String event, long first, long second) {
        checker.note(event, first, second);
    }

    @Override
    public void requestCycle() {
        requests.signal(Signal.REQUEST_CYCLE);
        checker.requestCycle();
    }

    @Override
    public void inviteWorker() {
        requests.signal(Signal.INVITE_WORKER);
        checker.inviteWorker();
    }

    @Override
    public void cycleStarted() {
        requests.signal(Signal.CYCLE_STARTED);
        checker.cycleStarted();
    }

    @Override
    public void cycleEnded() {
        requests.signal(Signal.CYCLE_ENDED);
        checker.cycleEnded();
    }
}
