package nl.aisgateway.bank.volksbank;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;

/** What is logged at INFO and above while this is open. */
final class LogLines extends Handler implements AutoCloseable {
    private final java.util.logging.Logger root = java.util.logging.Logger.getLogger("");
    private final List<String> lines = new CopyOnWriteArrayList<>();

    LogLines() {
        root.addHandler(this);
    }

    List<String> containing(String text) {
        return lines.stream().filter(line -> line.contains(text)).toList();
    }

    @Override
    public void publish(LogRecord record) {
        lines.add(new SimpleFormatter().format(record) + Arrays.toString(record.getParameters()));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        root.removeHandler(this);
    }
}
