/** What every package may lean on: settings, the two stores, sealing and due work. */
package nl.aisgateway.support;
