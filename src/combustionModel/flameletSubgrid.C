#include "flameletSubgrid.H"
#include "flameletTable.H"
#include "fvcGrad.H"

Foam::flameletSubgrid::flameletSubgrid(
    const flameletSettings& settings, const flameletTransport& transport)
    : turbulence_(transport.turbulence()), transported_(settings.is("variance", "transported")),
      Sct_(transport.Sct()), Cv_(settings.number("Cv")), Cchi_(settings.number("Cchi")),
      variance_(
          settings.is("variance", "none")
              ? nullptr
              : new flameletScalar("sFlameletVariance", transport, flameletScalar::ownLimiter))
{
}

Foam::tmp<Foam::scalarField>
Foam::flameletSubgrid::frequency(const scalarField& nu, const scalarField& eddy) const
{
    const label cells = nu.size();
    auto result = tmp<scalarField>::New(cells);
    scalar* omega = result.ref().data();
    if (const auto* les = dynamic_cast<const compressible::LESModel*>(&turbulence_))
    {
        sf_cells_frequency_les(cells, Cv_, nu.cdata(), eddy.cdata(), les->delta().cdata(), omega);
    }
    else if (!isA<compressible::RASModel>(turbulence_))
    {
        const scalarField width(cbrt(turbulence_.mesh().V().field()));
        sf_cells_frequency_les(cells, Cv_, nu.cdata(), eddy.cdata(), width.cdata(), omega);
    }
    else if (turbulence_.type() == "SpalartAllmaras")
    {
        const scalarField strain(
            sqrt(2.0) * mag(symm(fvc::grad(turbulence_.U())().primitiveField())));
        sf_cells_frequency_ras(
            cells, Cchi_, turbulence_.nut()().cdata(), nullptr, strain.cdata(), omega);
    }
    else
    {
        sf_cells_frequency_ras(
            cells, Cchi_, turbulence_.nut()().cdata(), turbulence_.k()().cdata(), nullptr, omega);
    }
    return result;
}

void Foam::flameletSubgrid::correct(
    const flameletScalar& s, const volScalarField& w, volScalarField& Zc, volScalarField& chi)
{
    const fvMesh& mesh = s.mesh();
    const volScalarField squared(magSqr(s.grad())), nu(turbulence_.mu() / turbulence_.rho());
    scalarField omega(mesh.nCells(), Zero);

    if (variance_.get())
    {
        const scalarField eddy(turbulence_.nut()().primitiveField() / Sct_);
        omega = frequency(nu, eddy);
        if (transported_)
        {
            const scalarField mass(turbulence_.rho().primitiveField() * mesh.V().field());
            const tmp<fvScalarMatrix> equation(variance_->transport(w));
            equation.ref().source() += 2 * mass * eddy * squared.primitiveField();
            equation.ref().diag() += mass * omega;
            variance_->solve(equation);
        }
        else
        {
            sf_cells_algebraic_variance(
                omega.size(), squared.cdata(), eddy.cdata(), omega.cdata(), variance(-1));
            variance_->correctBoundaryConditions();
        }
    }

    for (label parti = -1; parti < mesh.boundary().size(); ++parti)
    {
        const tmp<scalarField> decay(
            parti < 0 ? tmp<scalarField>(omega) : mesh.boundary()[parti].patchInternalField(omega));
        sf_cells_controls(
            decay().size(), part(s, parti).cdata(), part(squared, parti).cdata(),
            part(nu, parti).cdata(), decay().cdata(), variance(parti), part(Zc, parti).data(),
            part(chi, parti).data());
    }
}

Foam::scalar* Foam::flameletSubgrid::variance(const label parti)
{
    return variance_.get() ? part(*variance_, parti).data() : nullptr;
}
