/* Numbers with a decimal point or comma, and with marks between their thousands. */
#ifndef SF_BASE_NOTATION_H
#define SF_BASE_NOTATION_H

#include <stdbool.h>

enum { SF_NUMBER_SIZE = 128 };

/* What a file has shown of its decimal mark. Only 1,500 and 1.500 and their like depend on it. */
typedef struct {
    bool point, comma; /* some number can be read only with this decimal mark */
    bool either;       /* without such a number, the point may not be taken for granted */
} sf_notation;

/* Learns from `text`, and says whether it is a number in any notation. `notation` may be NULL. */
bool sf_notation_observe(sf_notation *notation, const char *text);

typedef enum { SF_NO_NUMBER, SF_NUMBER, SF_AMBIGUOUS } sf_reading;

/* Writes a number as C does, and no longer than it was. Otherwise `plain` is empty. */
sf_reading sf_notation_plain(const sf_notation *notation, const char *text,
                             char plain[SF_NUMBER_SIZE]);

/* What a message says of an ambiguous number, after naming it. */
#define SF_AMBIGUOUS_ADVICE                                                                        \
    "which is ambiguous: its mark could part decimals or thousands. Write it as 1500 or as 1.5000"

#endif
