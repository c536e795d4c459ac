package nl.aisgateway.sandbox.faults;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;

/**
 * The fault run's command line.
 *
 * @param rounds how often each disruption of a replica or a store comes
 */
record FaultOptions(long seed, int connections, int rounds) {
    static final String USAGE = """
            Options (with Maven: ./mvnw -Pfaults -Dexec.args="--seed 7"):
              --seed N          fixes the customers, the order and timing of faults, and the traffic (1)
              --connections N   over three brands, from 24 to 1000 (200)
              --rounds N        how often each replica and store fault comes, from 1 to 20 (3)
              --help            show this""";

    /** Throws {@link IllegalArgumentException} with a plain message. */
    static FaultOptions parse(List<String> arguments) {
        int seed = 1;
        int connections = 200;
        int rounds = 3;
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String option = rest.next();
            switch (option) {
                case "--seed" -> seed = number(option, rest, 0, 999_999_999);
                case "--connections" -> connections = number(option, rest, 24, 1000);
                case "--rounds" -> rounds = number(option, rest, 1, 20);
                default -> throw new IllegalArgumentException("There is no option " + option + ".\n" + USAGE);
            }
        }
        return new FaultOptions(seed, connections, rounds);
    }

    /** Short, yet long enough that two cores keep up with the refreshes. */
    Duration tokenLifetime() {
        return Duration.ofSeconds(Math.max(8, connections / 10));
    }

    private static int number(String option, Iterator<String> rest, int least, int most) {
        String value = rest.hasNext() ? rest.next() : "";
        if (!value.matches("\\d{1,9}") || Integer.parseInt(value) < least || Integer.parseInt(value) > most) {
            throw new IllegalArgumentException(option + " needs a number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(value);
    }
}
