using CsCheck;

namespace SpecFlowAgent.Tests.Support;

public static class Seeded
{
    /// <summary>CsCheck's own seed fixes only the first case; this fixes them all.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> assert)
    {
        for (var index = 1; index <= cases; index++)
        {
            generator.Sample(
                assert,
                seed: new PCG(1, (ulong)index * 0x9E3779B97F4A7C15).ToString(),
                iter: 1,
                threads: 1
            );
        }
    }
}
