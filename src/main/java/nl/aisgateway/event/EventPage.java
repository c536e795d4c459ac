package nl.aisgateway.event;

import java.util.List;

/** Events in commit order. The cursor is always there: a reader keeps it and asks again later. */
public record EventPage(List<Event> items, String nextCursor, boolean hasMore) {}
