package io.tricolour.explorer.internal.scenario;

import java.util.List;

/** Built-in scenarios that are named, and reported, together. */
public record Family(String name, String summary, List<Scenario> scenarios) {}
