/* The user's own flamelets, in place of those that a table would solve. */
#ifndef SF_FLAMELET_EXCHANGE_LIBRARY_H
#define SF_FLAMELET_EXCHANGE_LIBRARY_H

#include "flamelet/exchange/saved.h"
#include "flamelet/streams.h"

struct sf_library {
    sf_mechanism mechanism;
    size_t count, unstable, cold; /* the stable flames, and those that are left out */
    const sf_saved **flame;       /* the first kind, by rising strain */
    double extinction;            /* the strain of the last, if the others show that it is that */
    sf_lacking lacking;
    uint64_t hash;
};

/* Reads what the setting `flamelets` names into `input->library`. The fuel, the streams, the
 * pressure and the range of strain that are not given then become those of the flamelets. */
sf_status sf_library_read(sf_input *input, sf_arena *arena, sf_error *error);

/* Refuses flamelets that do not end in these streams. */
sf_status sf_library_check(const sf_library *library, const sf_streams *streams, sf_error *error);

/* member.c. The flame that is nearest to this strain, or beyond extinction the mixing layer. It has
 * what sf_solve_member gives. */
sf_status sf_library_member(const sf_library *library, const sf_streams *streams, double strain,
                            sf_flamelet **flamelet, sf_error *error);

#endif
