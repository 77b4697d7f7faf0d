/** Searches over parameters: for an equilibrium, and for the best fit to data. */
package org.splinefolio.research.internal;
