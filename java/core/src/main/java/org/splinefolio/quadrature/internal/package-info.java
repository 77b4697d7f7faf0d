/** Factors of covariance matrices. */
package org.splinefolio.quadrature.internal;
