/** The benchmark: the packaged gateway against the sandbox bank and real stores, beside baselines of the same run. */
package nl.aisgateway.sandbox.bench;
