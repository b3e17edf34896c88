package io.tricolour.explorer.internal.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tricolour.explorer.internal.check.ResultJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.analysis.ISourceNode;
import org.jacoco.core.data.ExecutionDataStore;
import org.jspecify.annotations.Nullable;

/** How many of some code's branches ran, and where the others are. */
public record Reach(
        int branches, int ran, @JsonProperty("missed") List<Gap> gaps) {
    /**
     * A line with branches that did not run, or the first line of a method that has no branch and never ran.
     *
     * @param line null if the class was compiled without line numbers
     */
    public record Gap(
            @JsonProperty("package") String folder,
            String file,
            @Nullable Integer line,
            String method,
            int branches,
            int missed,
            boolean called) {
        public String place() {
            return line == null ? file : file + ":" + line;
        }

        public String description() {
            String count = missed + " of " + branches + " branches";
            return called ? count : branches == 0 ? "never called" : count + ", never called";
        }
    }

    /** Of the methods that any of these collectors could run. */
    static Reach of(List<CallableCode> collectors, ExecutionDataStore probes) throws IOException {
        CoverageBuilder builder = new CoverageBuilder();
        Analyzer analyzer = new Analyzer(probes, builder);
        for (CallableCode code : collectors) {
            for (byte[] classFile : code.classFiles()) {
                analyzer.analyzeClass(classFile, "a class of the collector");
            }
        }
        int branches = 0;
        int ran = 0;
        List<Gap> gaps = new ArrayList<>();
        for (IClassCoverage type : builder.getClasses()) {
            for (IMethodCoverage method : type.getMethods()) {
                if (collectors.stream()
                        .anyMatch(code -> code.contains(type.getName(), method.getName(), method.getDesc()))) {
                    branches += method.getBranchCounter().getTotalCount();
                    ran += method.getBranchCounter().getCoveredCount();
                    addGaps(type, method, gaps);
                }
            }
        }
        gaps.sort(Comparator.comparing(Gap::folder)
                .thenComparing(Gap::file)
                .thenComparing(Gap::line, Comparator.nullsFirst(Comparator.naturalOrder()))
                .thenComparing(Gap::method));
        return new Reach(branches, ran, List.copyOf(gaps));
    }

    /** Such as {@code 97.2% (315 of 324)}. It rounds down, so only all is 100%. */
    public String share() {
        int perMille = branches == 0 ? 1000 : (int) (1000L * ran / branches);
        return String.format(Locale.ROOT, "%.1f%% (%d of %d)", perMille / 10.0, ran, branches);
    }

    ObjectNode toJson() {
        ObjectNode json = ResultJson.tree(this);
        return json.put("share", branches == 0 ? 1 : (double) ran / branches);
    }

    private static void addGaps(IClassCoverage type, IMethodCoverage method, List<Gap> gaps) {
        ICounter all = method.getBranchCounter();
        if (method.getFirstLine() == ISourceNode.UNKNOWN_LINE || all.getTotalCount() == 0) {
            if (all.getMissedCount() > 0 || !wasCalled(method)) {
                gaps.add(gap(type, method, Math.max(0, method.getFirstLine()), all));
            }
            return;
        }
        for (int line = method.getFirstLine(); line <= method.getLastLine(); line++) {
            ICounter here = method.getLine(line).getBranchCounter();
            if (here.getMissedCount() > 0) {
                gaps.add(gap(type, method, line, here));
            }
        }
    }

    private static Gap gap(IClassCoverage type, IMethodCoverage method, int line, ICounter branches) {
        String simpleName = type.getName().substring(type.getName().lastIndexOf('/') + 1);
        return new Gap(
                type.getPackageName().replace('/', '.'),
                Objects.requireNonNullElse(type.getSourceFileName(), simpleName + ".class"),
                line == 0 ? null : line,
                method.getName().equals("<init>") ? "new " + simpleName : method.getName(),
                branches.getTotalCount(),
                branches.getMissedCount(),
                wasCalled(method));
    }

    private static boolean wasCalled(IMethodCoverage method) {
        return method.getMethodCounter().getCoveredCount() > 0;
    }
}
