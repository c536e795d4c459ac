/** The fault run: two packaged gateways under a seeded storm of faults, judged afterwards from the bank's books. */
package nl.aisgateway.sandbox.faults;
