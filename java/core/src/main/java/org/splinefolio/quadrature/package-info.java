/** Rules for expectations over normal shocks. */
package org.splinefolio.quadrature;
