using System.Runtime.InteropServices;
using SpecFlowAgent.Cli;
using SpecFlowAgent.Cli.Output;
using SpecFlowAgent.Core;

using var cancellation = new CancellationTokenSource();

// The registrations last until the process ends.
PosixSignalRegistration[] registrations =
[
    PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
    PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
];

var context = new RunContext(".", Environment.GetEnvironmentVariable) { Cancellation = cancellation.Token };
var exitCode = App.Run(args, Terminal.OfProcess(), context);
GC.KeepAlive(registrations);
return exitCode;

// The first signal only cancels, so that a running gate's processes end with us and a write in progress finishes.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}
