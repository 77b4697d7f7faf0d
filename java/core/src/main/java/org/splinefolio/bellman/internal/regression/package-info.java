/** The method for many shares: least squares at the portfolios that are really chosen. */
package org.splinefolio.bellman.internal.regression;
