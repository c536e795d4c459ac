/**
 * The harness that the demo, the tests, the fault run and the benchmark share: real stores, the packaged gateway and
 * the sandbox bank, all on loopback, and a driver of the public API. Start at {@link Stack}.
 */
package nl.aisgateway.sandbox.stack;
