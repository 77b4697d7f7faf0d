/** The commands that simulate and draw. */
package org.splinefolio.cli.report;
