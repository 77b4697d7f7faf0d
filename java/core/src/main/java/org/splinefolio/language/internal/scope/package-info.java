/** What the names and keys of a model file mean. */
package org.splinefolio.language.internal.scope;
