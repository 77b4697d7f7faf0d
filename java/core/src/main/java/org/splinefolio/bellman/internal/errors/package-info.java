/** Measures how far a solution is from the truth. */
package org.splinefolio.bellman.internal.errors;
