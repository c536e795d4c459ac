/** What an operator sees: health, fleet-wide gauges, and logs, metrics and traces that are free of customers' data. */
package nl.aisgateway.telemetry;
