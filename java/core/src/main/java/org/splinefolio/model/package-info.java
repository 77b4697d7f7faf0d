/** The interface of a model that is written as code. */
package org.splinefolio.model;
