using System.Runtime.InteropServices;
using SpecFlowAgent.Cli;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

using var stop = new CancellationTokenSource();

// A signal cancels rather than kills, so that a running gate's processes end with us and a write in progress finishes.
var signals = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP], signal =>
    PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = !stop.IsCancellationRequested;
        stop.Cancel();
    })
);

var exit = App.Run(
    args,
    Terminal.OfProcess(),
    new RunContext(".", Environment.GetEnvironmentVariable) { Cancellation = stop.Token }
);
GC.KeepAlive(signals);
return exit;
