namespace NanoBms.Simulator.Circuit;

/// <summary>No stage at all: the module's terminals are the bus.</summary>
internal sealed class StraightWire : Stage
{
    public override bool IsDriving => Source is not null;

    protected override double AmpsAt(double busVolts, BatteryModule source) => (source.SourceVolts - busVolts) / source.Ohms;
}
