using SpecFlowAgent.Benchmarks;

return BenchmarkCommand.Build().Parse(args).Invoke();
