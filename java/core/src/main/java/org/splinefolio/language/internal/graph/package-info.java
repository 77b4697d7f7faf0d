/** Scalar expressions and their derivatives. */
package org.splinefolio.language.internal.graph;
