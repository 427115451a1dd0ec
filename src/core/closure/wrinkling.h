/* The factor Xi by which unresolved eddies speed up a premixed front. docs/theory/fronts.md has the
 * equations and their sources. Velocities are over S_L. */
#ifndef SF_CLOSURE_WRINKLING_H
#define SF_CLOSURE_WRINKLING_H

/* LES, after Charlette and others: for a front that is thickened by F, with the velocity of the
 * eddies at its new thickness. */
double sf_wrinkling_les(double F, double velocity);

/* RAS, after Peters: from u', and the integral scale over the front's diffusive thickness. */
double sf_wrinkling_ras(double velocity, double length);

#endif
