/** De Volksbank's API: its settings, requests, replies and their normalisation. No wire type leaves this package. */
package nl.aisgateway.bank.volksbank;
