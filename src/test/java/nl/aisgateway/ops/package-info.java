/** Tests of what an operator gets: the chart, the alerts and dashboards, the archive and the manual. */
package nl.aisgateway.ops;
