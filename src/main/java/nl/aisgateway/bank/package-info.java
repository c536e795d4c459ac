/** The interface to any bank, and the failure policy around it. */
package nl.aisgateway.bank;
