using MathNet.Numerics.LinearAlgebra;

namespace HydroMonitor.Hydraulics.Fitting;

internal static class StandardErrors
{
    /// <summary>The square roots of the diagonal of σ²·(JᵀJ)⁻¹; infinite where parameters cannot be told apart.</summary>
    /// <param name="columns">For each parameter, how every residual changes with it.</param>
    public static double[] Of(double[][] columns, double scatter)
    {
        var jacobian = Matrix<double>.Build.DenseOfColumnArrays(columns);
        var sizes = jacobian.ColumnNorms(2);
        var unit = jacobian.NormalizeColumns(2);
        var correlation = unit.TransposeThisAndMultiply(unit);
        return correlation.Determinant() > 1e-12
            ? [.. correlation.Inverse().Diagonal().Select((variance, i) => scatter * Math.Sqrt(variance) / sizes[i])]
            : [.. columns.Select(_ => double.PositiveInfinity)];
    }
}
