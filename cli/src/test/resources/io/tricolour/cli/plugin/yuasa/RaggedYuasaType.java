package example.yuasa;

import io.tricolour.core.parts.Round;
import io.tricolour.core.spi.Collector;
import io.tricolour.core.spi.Environment;
import io.tricolour.core.spi.Host;
import io.tricolour.core.spi.MutatorContext;
import io.tricolour.core.spi.Worker;

/** Offers {@code yuasa-ragged}, the tempting mistake: to spare the stop, each mutator shades its roots in its own time. */
public final class RaggedYuasaType extends YuasaType {
    @Override
    public String name() {
        return "yuasa-ragged";
    }

    @Override
    public String summary() {
        return "yuasa with its roots taken by a soft handshake; loses objects";
    }

    @Override
    public Collector create(Environment environment) {
        return new Yuasa(environment) {
            @Override
            public Worker newWorker(Host host) {
                return new YuasaWorker(this, host) {
                    @Override
                    void askForRoots(Round asking, int code) {
                        asking.post(code);
                    }
                };
            }

            @Override
            public MutatorContext newMutator(int id, Host host) {
                return new YuasaMutator(this, id, host) {
                    @Override
                    protected void onRequest(int request) {
                        super.onRequest(request);
                        if ((request & ~1) == ROOTS) {
                            host.work(shadeRoots(id, request & 1));
                        }
                    }
                };
            }
        };
    }
}
