/** The way into the solver, which hands a model to the method that suits it. */
package org.splinefolio.bellman.internal;
