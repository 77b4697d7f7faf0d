/** Remakes the paper's figures and tables. */
package org.splinefolio.cli.reproduce;
