package io.tricolour.dashboards.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.Heap;
import io.tricolour.core.HeapStatistics;
import io.tricolour.core.spi.Colour;
import io.tricolour.dashboards.internal.serve.CycleFilm.Frame;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CycleFilmTest {
    @Test
    void letsACycleInProgressPassAndFilmsTheNextToItsEnd() {
        List<Frame> frames = film(Stream.of("0 sweep", "1 idle", "1 mark", "1 sweep", "2 idle", "2 mark"));

        assertThat(frames).extracting(Frame::phase).containsExactly("mark", "sweep", "idle");
        assertThat(frames).extracting(Frame::cells).containsOnly("GGG");
    }

    @Test
    void findsTheBoundsOfCyclesThatRunBackToBack() {
        List<Frame> frames = film(Stream.of("0 sweep", "1 mark", "1 sweep", "2 mark", "2 sweep"));

        assertThat(frames).extracting(Frame::phase).containsExactly("mark", "sweep", "mark");
    }

    @Test
    void givesUpIfNoCycleComes() {
        assertThat(film(Stream.of("0 idle", "0 idle"))).isEmpty();
    }

    @Test
    void thinsALongCycleAndKeepsItsEnds() {
        Stream<String> cycle = IntStream.range(0, CycleFilm.MOST_FRAMES + 10).mapToObj(look -> "0 look" + look);

        List<Frame> frames = film(Stream.concat(Stream.concat(Stream.of("0 idle"), cycle), Stream.of("1 idle")));

        assertThat(frames).hasSizeLessThan(CycleFilm.MOST_FRAMES);
        assertThat(frames).extracting(Frame::phase).startsWith("look0", "look2").endsWith("idle");
    }

    /** Films a grey heap that shows the next "COLLECTIONS PHASE" at each look. */
    private static List<Frame> film(Stream<String> script) {
        Iterator<String> looks = script.iterator();
        Heap heap = stub(Heap.class, (self, method, arguments) -> {
            if (method.getName().equals("sampleColours")) {
                Arrays.fill((Colour[]) arguments[0], Colour.GREY);
                return null;
            }
            return statistics(looks.next().split(" ", -1));
        });
        return CycleFilm.shoot(heap, 3, looks::hasNext).frames();
    }

    private static HeapStatistics statistics(String[] look) {
        return stub(
                HeapStatistics.class,
                (self, method, arguments) -> method.getName().equals("phase") ? look[1] : Long.valueOf(look[0]));
    }

    private static <T> T stub(Class<T> type, InvocationHandler answers) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
    }
}
