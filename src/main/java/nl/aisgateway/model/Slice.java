package nl.aisgateway.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Part of a list. The last part has no cursor. */
public record Slice<T>(List<T> items, @Nullable String nextCursor) {}
