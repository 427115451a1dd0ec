#include "flameletProgress.H"

Foam::flameletProgress::flameletProgress(
    const flameletSettings& settings, const flameletTable& table,
    const flameletTransport& transport, const flameletSources& sources, const inputsOf& inputs)
    : table_(table), sources_(sources), inputs_(inputs),
      field_("progress", transport, flameletScalar::ownLimiter), begun_(field_.stored())
{
    if (settings.coeffs().found("ignition"))
    {
        readIgnition(settings);
    }
}

void Foam::flameletProgress::readIgnition(const flameletSettings& settings)
{
    const dictionary* spark = settings.coeffs().findDict("ignition");
    const wordList names{"position", "radius", "start", "duration"};
    if (!spark || wordHashSet(spark->toc()) != wordHashSet(names))
    {
        settings.refuse(
            "ignition", "ignition needs just these entries: ignition { position (x y z); radius R; "
                        "start T; duration D; }");
    }
    const fvMesh& mesh = field_.mesh();
    const scalar duration = mesh.time().userTimeToTime(spark->get<scalar>("duration"));
    position_ = spark->get<point>("position");
    radius_ = spark->get<scalar>("radius");
    start_ = mesh.time().userTimeToTime(spark->get<scalar>("start"));
    end_ = start_ + duration;
    const scalar nearest = gMin(mag(mesh.C().primitiveField() - position_));
    if (radius_ <= nearest || duration <= 0)
    {
        settings.refuse(
            "ignition", "ignition has radius " + name(radius_) + " and duration " + name(duration) +
                            "; allowed: a duration above 0, and a radius above " + name(nearest) +
                            ", the distance to the nearest cell's centre");
    }
}

void Foam::flameletProgress::estimate()
{
    if (!begun_)
    {
        sf_cells_estimate_progress(
            table_.handle(), field_.size(), inputs_(-1).cdata(), table_.composition(-1).cdata(),
            part(field_, -1).data());
        field_.oldTime() == field_;
        field_.oldTime().oldTime() == field_;
        begun_ = true;
    }
    forAll(field_.boundaryField(), patchi)
    {
        const fvPatchScalarField& patch = field_.boundaryField()[patchi];
        if (patch.fixesValue())
        {
            // What flows in has its own place in the table, even while the flow goes out.
            const List<const scalar*> Y(table_.inflow(patchi));
            scalarField Zc(patch.size()), Z(patch.size()), progress(patch.size());
            sf_cells_mixture_fraction(table_.handle(), Z.size(), Y.cdata(), Z.data());
            sf_cells_estimate_s(table_.handle(), Z.size(), Y.cdata(), Zc.data());
            Zc = 1 - sqr(Zc);
            const scalar* const inputs[SF_MOST_AXES] = {Zc.cdata(), nullptr, nullptr, Z.cdata()};
            sf_cells_estimate_progress(
                table_.handle(), Z.size(), inputs, Y.cdata(), progress.data());
            field_.setInflow(patchi, progress);
        }
    }
}

void Foam::flameletProgress::ignite(const scalarField& burnt)
{
    // Gas that burnt all at once would expand faster than a solver can follow.
    const scalar fraction = min((field_.time().value() - start_) / (end_ - start_), 1);
    const vectorField& centres = field_.mesh().C();
    forAll(reacted_, celli)
    {
        if (mag(centres[celli] - position_) < radius_)
        {
            reacted_[celli] = max(reacted_[celli], fraction * burnt[celli]);
        }
    }
}

void Foam::flameletProgress::correct()
{
    estimate();
    const fvMesh& mesh = field_.mesh();
    const scalarField& rate = sources_.rate();
    const scalarField start(sources_.start(field_)),
        step(field_.species().turbulence().rho().primitiveField() / (rate + VSMALL));
    List<const scalar*> inputs(inputs_(-1));
    inputs[SF_AXIS_PROGRESS] = start.cdata();
    reacted_.setSize(start.size());
    sf_cells_advance(table_.handle(), start.size(), inputs.cdata(), step.cdata(), reacted_.data());

    const scalar now = mesh.time().value();
    const bool steady = field_.species().steady(),
               lit = radius_ > 0 && now > start_ && now - mesh.time().deltaTValue() < end_;
    scalarField burnt(steady || lit ? start.size() : 0);
    sf_cells_advance(table_.handle(), burnt.size(), inputs.cdata(), nullptr, burnt.data());
    if (lit)
    {
        ignite(burnt);
    }

    // Vapour arrives unburnt, so evaporation dilutes the progress as it does a product.
    const tmp<fvScalarMatrix> equation(field_.speciesTransport());
    const scalarField source(mesh.V().field() * rate * (reacted_ - max(start, scalar(0))));
    equation.ref().source() += source;
    if (steady)
    {
        // The source vanishes as the gas burns out, which an iteration must know of.
        const scalarField slope(source / (max(burnt, reacted_) - start + VSMALL));
        equation.ref().diag() += slope;
        equation.ref().source() += slope * start;
    }
    field_.solve(equation);
    field_.max(dimensionedScalar(dimless, Zero));
}
