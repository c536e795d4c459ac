/** The demo: the whole stack on one machine with a linked customer, and the example app on top of it. */
package nl.aisgateway.sandbox.demo;
