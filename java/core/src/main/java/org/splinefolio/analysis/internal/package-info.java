/** What is asked of a solved model: simulations, errors, checks and the no-trade region. */
package org.splinefolio.analysis.internal;
