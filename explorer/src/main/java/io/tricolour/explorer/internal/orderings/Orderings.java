package io.tricolour.explorer.internal.orderings;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.core.BadInputException;
import io.tricolour.core.spi.CollectorType;
import io.tricolour.explorer.internal.check.Check;
import io.tricolour.explorer.internal.check.CheckResult;
import io.tricolour.explorer.internal.coverage.OrderedCalls;
import io.tricolour.explorer.internal.memory.CallSite;
import io.tricolour.support.internal.results.Shard;
import io.tricolour.support.internal.results.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Weakens each ordered access and fence of one collector by a step, and says which are needed. */
public final class Orderings {
    private final List<Check> checks;
    private final List<String> places;
    private final Shard shard;
    private final List<CallSite> inCode;
    private final Set<CallSite> mine;
    private final Trials trials;
    private final List<CheckResult> unsafe = new ArrayList<>();

    /**
     * What the searches say of a site.
     *
     * @param cited the check that needs it, or that reached a limit with it weakened
     * @param reason why our own code keeps one that is not shown to be needed
     */
    public record Site(
            CallSite call,
            SiteVerdict verdict,
            @Nullable Check cited,
            @Nullable String reason) {
        public @Nullable String scenario() {
            return cited == null ? null : cited.programs().name();
        }

        public @Nullable String weakenedTo() {
            return CallSite.ONE_STEP_WEAKER.get(call.access());
        }

        /** How the collector fails without a needed site. */
        public CheckResult fail() {
            return new Weakened(Objects.requireNonNull(cited), call::equals).check.run();
        }

        public ObjectNode toJson() {
            ObjectNode json = JsonNodeFactory.instance.objectNode();
            json.put("file", call.file()).put("line", call.line() == 0 ? null : call.line());
            json.put("class", call.type()).put("method", call.method()).put("access", call.access());
            json.put("weakenedTo", weakenedTo()).put("verdict", verdict.label());
            return json.put("scenario", scenario()).put("reason", reason);
        }
    }

    /** {@code places} are files, lines or methods; with none, every site is tried. */
    public Orderings(CollectorType collector, List<Check> checks, List<String> places, Shard shard, long maxStates) {
        this.checks = checks;
        this.places = places;
        this.shard = shard;
        this.inCode = OrderedCalls.of(collector).stream().filter(this::isWanted).toList();
        this.mine = Set.copyOf(shard.select(inCode));
        this.trials = new Trials(checks, this::isSelected, maxStates);
    }

    /**
     * Returns the checks that are not safe with the collector as it stands.
     *
     * @param progress hears how many checks are done, and how many sites are needed so far
     */
    public List<CheckResult> run(BiConsumer<Integer, Integer> progress) {
        trials.run((result, index) -> {
            progress.accept(index + 1, trials.needed.size());
            if (result.verdict() != Verdict.SAFE) {
                unsafe.add(result);
            }
        });
        return List.copyOf(unsafe);
    }

    /** After a {@link #run} with no violation. */
    public List<Site> sites() {
        if (!places.isEmpty() && inCode.isEmpty() && trials.reached.stream().noneMatch(this::isWanted)) {
            throw new BadInputException(checks.get(0).collector().name() + " has no ordered access or fence at "
                    + String.join(" or ", places));
        }
        return Stream.concat(mine.stream(), trials.reached.stream().filter(this::isSelected))
                .distinct()
                .sorted()
                .map(this::judge)
                .toList();
    }

    private Site judge(CallSite site) {
        Integer needed = trials.needed.get(site);
        if (needed != null) {
            return new Site(site, SiteVerdict.NEEDED, checks.get(needed), null);
        }
        Integer undecided = trials.undecided.get(site);
        SiteVerdict verdict = undecided != null || !unsafe.isEmpty()
                ? SiteVerdict.INCONCLUSIVE
                : trials.reached.contains(site) ? SiteVerdict.NOT_SHOWN : SiteVerdict.UNREACHED;
        return new Site(site, verdict, undecided == null ? null : checks.get(undecided), Reasons.of(site));
    }

    /** Those that only a search finds, as in the SPI's default methods, are dealt out by name. */
    private boolean isSelected(CallSite site) {
        return inCode.contains(site)
                ? mine.contains(site)
                : isWanted(site) && Math.floorMod(site.place().hashCode(), shard.count()) == shard.index() - 1;
    }

    private boolean isWanted(CallSite site) {
        return places.isEmpty()
                || Stream.of(site.file(), site.place(), site.caller()).anyMatch(places::contains);
    }
}
