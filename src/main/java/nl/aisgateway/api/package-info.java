/** The routes, who may call them, how their input is read, and how their failures are told. */
package nl.aisgateway.api;
