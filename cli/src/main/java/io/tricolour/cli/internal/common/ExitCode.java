package io.tricolour.cli.internal.common;

/** How a command ended. Scripts rely on the numbers. */
public enum ExitCode {
    OK(0, "finished, nothing violated"),
    VIOLATION(1, "a violation, an exceeded gate, or a fault that escaped --self-test"),
    BAD_INPUT(2, "bad usage or input"),
    INCONCLUSIVE(3, "inconclusive: a limit was reached, nothing ran, or the tool failed"),
    HEAP_EXHAUSTED(4, "the simulated heap is too small");

    private final int code;
    private final String meaning;

    ExitCode(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    public int code() {
        return code;
    }

    public String meaning() {
        return meaning;
    }

    public static ExitCode of(int code) {
        return values()[code];
    }
}
