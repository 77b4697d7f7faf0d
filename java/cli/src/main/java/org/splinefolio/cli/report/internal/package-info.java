/** The charts and the page of a report. */
package org.splinefolio.cli.report.internal;
