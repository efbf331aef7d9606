package io.firstlook.files;

import io.firstlook.planner.model.Shift;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a roster says, by crew. Both maps have every crew that it lists. */
public record Roster(Map<String, List<Shift>> shifts, Map<String, Set<String>> skills) {}
