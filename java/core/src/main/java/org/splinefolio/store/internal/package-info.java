/** Solution files, checkpoints, and the way from tables to a model. */
package org.splinefolio.store.internal;
