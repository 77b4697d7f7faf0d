/** Surfaces for many shares, by least squares at the portfolios that are really chosen. */
package org.splinefolio.bellman.internal.regression;
