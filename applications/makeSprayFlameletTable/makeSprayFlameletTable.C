// Builds the table that a case would build at run time.

#include "SLGThermo.H"
#include "argList.H"
#include "caseInference.H"
#include "engineTime.H"
#include "fvcFlux.H"
#include "obtainTable.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"
#include "versions.H"

namespace
{

using namespace Foam;

dictionary readConstant(const char* name, const fvMesh& mesh)
{
    return IOdictionary(IOobject(
        name, mesh.time().constant(), mesh, IOobject::MUST_READ, IOobject::NO_WRITE, false));
}

// An engine's case is written in crank degrees.
Time* createTime(const fileName& root, const fileName& name)
{
    if (!isFile(argList::envGlobalPath() / "constant/engineGeometry"))
    {
        return new Time(Time::controlDictName, root, name, word("system"), word("constant"), false);
    }
    const fileName here(cwd());
    chDir(argList::envGlobalPath());
    Time* time = engineTime::New(Time::controlDictName, root, name).ptr();
    chDir(here);
    return time;
}

// The objects of a solver from which the model infers its settings.
template<class Thermo>
void inferFromCase(const fvMesh& mesh, flameletSettings& settings)
{
    const autoPtr<Thermo> thermo(Thermo::New(mesh));
    const word solver(mesh.time().controlDict().getOrDefault<word>("application", "sprayFoam"));
    const bool gaseous = solver == "reactingFoam" || solver.find("rhoReacting") == 0 ||
                         solver.find("cht") == 0 || !thermo->found("liquids");
    const autoPtr<SLGThermo> phases(
        gaseous ? nullptr : new SLGThermo(mesh, const_cast<Thermo&>(*thermo)));

    const word start(mesh.time().timeName());
    const volScalarField rho(IOobject("rho", start, mesh), thermo->rho());
    const volVectorField U(IOobject("U", start, mesh, IOobject::MUST_READ), mesh);
    const surfaceScalarField phi(
        IOobject("phi", start, mesh, IOobject::READ_IF_PRESENT), fvc::flux(rho * U));
    const autoPtr<compressible::turbulenceModel> turbulence(
        compressible::turbulenceModel::New(rho, U, phi, *thermo));

    const caseInference inference(*thermo, thermo->composition(), *turbulence, solver, settings);
}

} // End anonymous namespace

int main(int argc, char* argv[])
{
    argList::addNote("Builds the sprayFlamelet table that this case would build at run time. With "
                     "-parallel the ranks share the flamelets; the case need not be decomposed.");
    argList::addOption(
        "output", "file", "Write the table here, instead of where the case looks for it");
    argList::addOption("region", "name", "The region that burns, in a case with several");
    argList::noFunctionObjects();
    argList::noCheckProcessorDirectories();
    const argList args(argc, argv);
    if (!args.checkRootCase())
    {
        FatalError.exit();
    }

    // Ranks that have no part of their own each read the whole case.
    const bool parallel = Pstream::parRun();
    const bool decomposed = parallel && returnReduce(isDir(args.path()), andOp<bool>());
    if (decomposed && isDir(args.globalPath() / ("processor" + name(Pstream::nProcs()))))
    {
        FatalErrorInFunction << "The case is decomposed for more than these " << Pstream::nProcs()
                             << " ranks; allowed: as many ranks as it has parts, or more"
                             << exit(FatalError);
    }
    if (!decomposed)
    {
        regIOobject::fileModificationChecking = regIOobject::timeStamp;
    }
    versions::setParallel(decomposed);
    const autoPtr<Time> runTime(createTime(
        args.rootPath().isAbsolute() ? args.rootPath() : cwd() / args.rootPath(),
        decomposed ? args.caseName() : args.globalCaseName()));
    const fvMesh mesh(IOobject(
        args.getOrDefault<word>("region", fvMesh::defaultRegion), runTime->timeName(), *runTime,
        IOobject::MUST_READ));

    flameletSettings settings(
        readConstant("combustionProperties", mesh).subOrEmptyDict("sprayFlameletCoeffs"));
    if (readConstant("thermophysicalProperties", mesh).subDict("thermoType").get<word>("type") ==
        "heRhoThermo")
    {
        inferFromCase<rhoReactionThermo>(mesh, settings);
    }
    else
    {
        inferFromCase<psiReactionThermo>(mesh, settings);
    }
    versions::setParallel(parallel);

    const bool elsewhere = args.found("output");
    const fileName path(elsewhere ? fileName(args["output"], false) : tablePath(settings, mesh));

    // A table that the case names is only checked, never overwritten.
    const bool named = !elsewhere && !settings.namedTable().empty() &&
                       returnReduce(Pstream::master() && exists(path, false), orOp<bool>());
    obtainTable(settings, path, named ? SF_TABLE_NAMED : SF_TABLE_NEW);

    Info << "End" << nl << endl;
    return 0;
}
