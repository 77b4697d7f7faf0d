/** What follows from a model and its settings, the method of solution included. */
package org.splinefolio.bellman.internal.setup;
