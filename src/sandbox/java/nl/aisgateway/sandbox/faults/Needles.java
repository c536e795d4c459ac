package nl.aisgateway.sandbox.faults;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Thousands of texts to look for at once, in one pass over a log or a dump. */
final class Needles {
    /** A shorter text would turn up by chance, and is not looked for. */
    private static final int SHORTEST = 8;

    private final Map<String, Set<String>> byPrefix = new HashMap<>();

    Needles(Stream<String> texts) {
        texts.filter(text -> text.length() >= SHORTEST)
                .forEach(text -> byPrefix.computeIfAbsent(text.substring(0, SHORTEST), prefix -> new HashSet<>())
                        .add(text));
    }

    long size() {
        return byPrefix.values().stream().mapToLong(Set::size).sum();
    }

    Set<String> foundIn(String haystack) {
        Set<String> found = new TreeSet<>();
        for (int at = 0; at + SHORTEST <= haystack.length(); at++) {
            for (String text : byPrefix.getOrDefault(haystack.substring(at, at + SHORTEST), Set.of())) {
                if (haystack.startsWith(text, at)) {
                    found.add(text);
                }
            }
        }
        return found;
    }
}
