package nl.aisgateway.sandbox.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Processor seconds by process. The sandbox bank and the load generator share this JVM, and are told apart by thread.
 *
 * @param tools programs that have run and ended, such as pgbench
 */
record CpuUse(double gateway, double postgres, double redis, double bank, double generator, double tools) {
    private static final double TICKS_A_SECOND = 100;

    /** Where user and system time start in {@code /proc/PID/stat}, counted from after the program's name. */
    private static final int OWN = 11;

    private static final int OF_ENDED_CHILDREN = 13;

    /** All that has been used so far. */
    static CpuUse of(Rig rig) {
        long self = ProcessHandle.current().pid();
        long postmaster = rig.stack.postgres().pid();
        double backends = ProcessHandle.of(postmaster).stream()
                .flatMap(ProcessHandle::children)
                .mapToDouble(backend -> seconds(backend.pid(), OWN))
                .sum();
        double bank = eventLoops();
        return new CpuUse(
                seconds(rig.gateway.pid(), OWN),
                backends + seconds(postmaster, OWN) + seconds(postmaster, OF_ENDED_CHILDREN),
                seconds(rig.stack.redis().pid(), OWN),
                bank,
                seconds(self, OWN) - bank,
                seconds(self, OF_ENDED_CHILDREN));
    }

    CpuUse since(CpuUse earlier) {
        return new CpuUse(
                gateway - earlier.gateway,
                postgres - earlier.postgres,
                redis - earlier.redis,
                bank - earlier.bank,
                Math.max(0, generator - earlier.generator),
                tools - earlier.tools);
    }

    /** What an operator would pay for. */
    double service() {
        return gateway + postgres + redis;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "CPU seconds: gateway %.1f, PostgreSQL %.1f, Redis %.1f, bank %.1f, load generator %.1f, pgbench and jcmd %.1f",
                gateway,
                postgres,
                redis,
                bank,
                generator,
                tools);
    }

    private static double eventLoops() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("vert.x-eventloop"))
                .mapToDouble(thread -> Math.max(0, threads.getThreadCpuTime(thread.getId())) / 1e9)
                .sum();
    }

    private static double seconds(long pid, int field) {
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return (Long.parseLong(fields[field]) + Long.parseLong(fields[field + 1])) / TICKS_A_SECOND;
        } catch (IOException ended) {
            return 0;
        }
    }
}
