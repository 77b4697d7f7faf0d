/** Plain arrays and their saved form. */
package org.splinefolio.bellman.internal.data;
