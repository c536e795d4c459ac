/** Plain records and enums that every package shares. */
package nl.aisgateway.model;
