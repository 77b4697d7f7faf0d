/** The command line. */
package org.splinefolio.cli;
