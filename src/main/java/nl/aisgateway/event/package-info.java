/** The outbox of events, their delivery as webhooks, and the audit trail. */
package nl.aisgateway.event;
