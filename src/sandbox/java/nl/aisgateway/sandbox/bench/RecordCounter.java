package nl.aisgateway.sandbox.bench;

import java.util.function.DoubleSupplier;

/** Counts the records of an export as it streams by, and stops once on the way for a measurement. */
final class RecordCounter implements Wire.Sink {
    private final boolean csv;
    private final long stopAt;
    private final DoubleSupplier measurement;
    private long records;
    private boolean quoted;
    private double measured = Double.NaN;

    /** In CSV, a line break between quotes ends no record. */
    RecordCounter(boolean csv, long stopAt, DoubleSupplier measurement) {
        this.csv = csv;
        this.stopAt = stopAt;
        this.measurement = measurement;
    }

    @Override
    public void take(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            if (csv && bytes[i] == '"') {
                quoted = !quoted;
            } else if (bytes[i] == '\n' && !quoted) {
                records++;
            }
        }
        if (records >= stopAt && Double.isNaN(measured)) {
            measured = measurement.getAsDouble();
        }
    }

    long records() {
        return records;
    }

    double measured() {
        return measured;
    }
}
