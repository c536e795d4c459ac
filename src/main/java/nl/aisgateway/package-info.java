/** The gateway's start, wiring and shutdown. */
package nl.aisgateway;
