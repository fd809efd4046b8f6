using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Ogive.Estimation.Benchmarks;

/// <summary>Runs the peers that are written in R.</summary>
internal static class RScript
{
    /// <summary>The numbers that the script prints, with spaces between them. None where R, or a package that it needs, is absent.</summary>
    public static async Task<double[]> RunAsync(string script, params string[] arguments)
    {
        var start = new ProcessStartInfo("Rscript", ["-", .. arguments]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        try
        {
            using var r = Process.Start(start)!;
            await r.StandardInput.WriteLineAsync(script);
            r.StandardInput.Close();
            var figures = (await r.StandardOutput.ReadToEndAsync()).Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return Array.ConvertAll(figures, figure => double.Parse(figure, CultureInfo.InvariantCulture));
        }
        catch (Win32Exception)
        {
            return [];
        }
    }
}
