/** What a model may tell the solver beyond the public interface. */
package org.splinefolio.model.internal;
