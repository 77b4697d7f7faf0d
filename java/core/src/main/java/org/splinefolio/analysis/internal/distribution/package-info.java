/** The distribution of people over states, found without random draws, and its statistics. */
package org.splinefolio.analysis.internal.distribution;
