/* sprayFlamelet: spray flamelets in the cumulative mixture fraction Z_C.
 *
 * The library never prints or exits and keeps no global state. An object that is passed as const
 * may be shared among threads. Units are SI, and compositions are mass fractions. Strings and
 * arrays that a function returns belong to the object they came from.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SPRAYFLAMELET_H
#define SPRAYFLAMELET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* Each part uses those above it. */
#include "sprayflamelet/settings.h"

#include "sprayflamelet/mechanism.h"

#include "sprayflamelet/flamelet.h"

#include "sprayflamelet/table.h"

#include "sprayflamelet/case.h"

#include "sprayflamelet/cells.h"

#include "sprayflamelet/model.h"

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
