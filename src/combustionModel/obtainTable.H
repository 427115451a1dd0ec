// Reads or builds a case's table on all ranks together, and says so in the log.

#ifndef obtainTable_H
#define obtainTable_H

#include "flameletSettings.H"
#include "fvMesh.H"

namespace Foam
{

inline string indented(const char* lines)
{
    return string(lines).replaceAll("\n", "\n    ");
}

using tablePtr = std::unique_ptr<sf_table, void (*)(sf_table*)>;

//- The table that the user names, or else the cache
fileName tablePath(const flameletSettings& settings, const fvMesh& mesh);

tablePtr
obtainTable(const flameletSettings& settings, const fileName& path, sf_table_source source);

} // End namespace Foam

#endif
