/**
 * Solves a period's stages one after another, each on a grid that is refined until it is fine
 * enough.
 */
package org.splinefolio.bellman.internal.sweep;
