package io.tricolour.explorer.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tricolour.core.internal.faults.Faults;
import io.tricolour.explorer.internal.memory.MemoryModel;
import io.tricolour.explorer.internal.scenario.BuiltInScenarios;
import io.tricolour.explorer.internal.search.Result;
import io.tricolour.explorer.internal.story.Story;
import io.tricolour.explorer.internal.story.StoryText;
import io.tricolour.support.internal.watch.Deadline;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TellingTest {
    @Test
    void aStoryThatTakesTooLongStillNamesItsFailure() {
        Check check = Check.of(
                BuiltInScenarios.named("newborn"), Faults.resolve("dijkstra", "allocate-white"), MemoryModel.SC);
        Result search = check.run().search();

        Story story = check.tell(search.schedule(), search.failure(), new Deadline(Duration.ZERO));

        assertThat(story.invariant()).isEqualTo("no-lost-object");
        assertThat(story.steps()).isEmpty();
        assertThat(StoryText.of(story, false)).contains("--save it for 'replay'");
    }
}
