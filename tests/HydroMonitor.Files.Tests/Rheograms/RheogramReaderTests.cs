using System.IO.Compression;
using System.Text;
using HydroMonitor.Files.Rheograms;
using HydroMonitor.Monitoring;
using HydroMonitor.TestSupport;

namespace HydroMonitor.Files.Tests.Rheograms;

public sealed class RheogramReaderTests : IDisposable
{
    private const string Rows = "1,12.5\n10,20\n100,45.5\n";
    private const string Curves = "Sample,Shear rate [1/s],Stress [Pa]\nA,1,5\nA,10,6\nA,100,7\nB,1,12.5\nB,10,20\nB,100,45.5\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("shear_rate_1_s,shear_stress_pa\n" + Rows)]
    [InlineData("Shear rate (s⁻¹),Shear stress (N/m²)\r\n1,12.5\r\n10,20\r\n100,45.5")]
    [InlineData("  SHEAR RATE [1/S] , SHEAR STRESS [PA] \n\n 1 , 12.5 \n\n10,20\n100,45.5\n\n")]
    [InlineData("Tailings, batch 7\nMeasured 2026-03-02\n\nShear rate,Stress\n1/s,Pa\n" + Rows)]
    [InlineData("Scherrate in 1/s;Schubspannung in Pa\n1;12,5\n10;20\n100;45,5\n")]
    [InlineData("Скорость сдвига, 1/с;Напряжение сдвига, Па\n1;12,5\n10;20\n100;45,5\n")]
    [InlineData("剪切速率 [1/s],剪切应力 [Pa]\n" + Rows)]
    [InlineData("τ / Pa\tγ̇ / s^-1\n12.5\t1\n20\t10\n45.5\t100\n")]
    [InlineData("Shear rate [1/s],Shear stress [mPa]\n1,1.25E4\n10,2.0E+04\n100,45500\n")]
    [InlineData("Shear rate [1/sec],Shear stress [dyn/cm²]\n1,125\n10,200\n100,455\n")]
    [InlineData("Shear rate [1/s],Shear stress [lbf/100ft²]\n1,26.1068\n10,41.7709\n100,95.0287\n")]
    [InlineData("Shear rate [1/s],Viscosity [cP]\n1,12500\n10,2000\n100,455\n")]
    [InlineData("Sample,Normal stress [Pa],Shear rate [1/s],Shear stress [Pa],Viscosity [Pa.s]\n1,3,1,12.5,9\n2,3,10,20,9\n3,3,100,45.5,9\n")]
    [InlineData("[step]\nFlow sweep - 1\nStress\tShear rate\tViscosity\tStep time\nPa\t1/s\tPa.s\ts\n12.5\t1\t12.5\t30\n20\t10\t2\t60\n45.5\t100\t0.455\t90\n")]
    public void A_file_as_people_save_it_reads_like_a_clean_one(string text)
    {
        var rheogram = Read(text);
        AssertClean(rheogram);
        Assert.Empty(rheogram.Remarks);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("windows-1251")]
    public void The_encoding_is_found(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.Unicode;
        File.WriteAllText(_folder.PathOf("a.csv"), "Скорость сдвига;Напряжение сдвига\n1;12,5\n10;20\n100;45,5\n", encoding);
        AssertClean(RheogramReader.Read(_folder.PathOf("a.csv"), new()));
    }

    [Fact]
    public void A_packed_file_is_read()
    {
        using (var packed = new GZipStream(File.Create(_folder.PathOf("a.csv.gz")), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes("rate,stress\n" + Rows));
        }

        AssertClean(RheogramReader.Read(_folder.PathOf("a.csv.gz"), new()));
    }

    [Fact]
    public void An_export_of_several_intervals_gives_its_points_and_none_of_the_counts_between_them() => Assert.Equal(
        RheogramReader.Read(Repository.Sample("rheograms/paste.csv"), new()).Points,
        RheogramReader.Read(Repository.Sample("rheograms/intervals.txt"), new()).Points);

    [Theory]
    [InlineData(Rows, "The file has no header")]
    [InlineData("rate,stress\n" + Rows, "The file names no unit of stress; Pa is taken.")]
    [InlineData("rate,stress\n0,0\n" + Rows + "-1,-12\n", "2 rows left out for a value of zero or less: line 2, 6.")]
    [InlineData("rate,stress\n" + Rows + "200,overload\n", "1 row left out for lack of a number: line 5.")]
    [InlineData("rate,stress\n" + Rows + "200,9.9e37\n", "1 row left out for a value that no rheometer reaches: line 5.")]
    [InlineData("No.,rate,stress\n1,1,12.5\n2,10,20\n3,100,45.5\nMean,37,26\n", "1 row left out for not lining up with the columns: line 5.")]
    public void What_is_assumed_or_left_out_is_said(string text, string remark)
    {
        var rheogram = Read(text);
        AssertClean(rheogram);
        Assert.Contains(rheogram.Remarks, said => said.StartsWith(remark, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x,y\n" + Rows, "no column holds the shear rate; it has x, y. Name it with --rate-column.")]
    [InlineData("rate,torque [mN.m]\n" + Rows, "Name it with --stress-column.")]
    [InlineData("rate [rpm],stress [Pa]\n" + Rows, "'rpm' is not a known unit of shear rate")]
    [InlineData("rate,stress [%]\n" + Rows, "Give --stress-unit, one of Pa, mPa")]
    [InlineData("rate,stress [MPa]\n" + Rows, "'MPa' is not a known unit of stress")]
    [InlineData("rate,viscosity\n" + Rows, "names no unit of viscosity")]
    [InlineData("rate,Stress up,Stress down\n1,2,3\n4,5,6\n", "Choose with --stress-column.")]
    [InlineData("1,2,3\n4,5,6\n", "it has no header and 3 columns")]
    [InlineData("rate stress\n1 5\n2 6\n", "separated by a comma, a semicolon or a tab")]
    [InlineData(Curves, "it holds several curves: A, B. Choose one with --curve")]
    [InlineData("rate,stress\n" + Rows + "stress,rate\n50,200\n", ":5: the columns or their units change here")]
    [InlineData("rate,stress\n[1/s],[Pa]\n" + Rows + "rate,stress\n[1/s],[mPa]\n200,60000\n", ":7: the columns or their units change here")]
    public void What_is_ambiguous_is_refused_with_the_option_that_settles_it(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Options_settle_columns_units_and_curves()
    {
        AssertClean(Read("x,y\n0.0125,1\n0.02,10\n0.0455,100\n", new() { RateColumn = "Y", StressColumn = "1", StressUnit = "kPa" }));
        AssertClean(Read(Curves, new() { Curve = "b" }));
        Assert.Equal(6, Read(Curves, new() { Curve = "all" }).Points.Count);
        Assert.EndsWith("no curve 'C', but A, B.", Assert.Throws<BadInputException>(() =>
            Read(Curves, new() { Curve = "C" })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_curve_at_the_limit_is_read_and_one_past_it_is_refused()
    {
        var full = "rate,stress\n" + string.Concat(Enumerable.Range(1, 10_000).Select(i => $"{i},5\n"));
        Assert.Equal(10_000, Read(full).Points.Count);
        Assert.Contains(
            "limit of 10,000 points", Assert.Throws<BadInputException>(() => Read(full + "1,1\n")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_one_row_past_the_limit_is_refused_and_does_not_lose_that_row()
    {
        var text = Curves + string.Concat(Enumerable.Repeat("A,1,5\n", 1_000_000 - 6)) + "B,200,60\n";
        Assert.Contains("1,000,000 rows", Assert.Throws<BadInputException>(() => Read(text, new() { Curve = "B" })).Message, StringComparison.Ordinal);
    }

    private static void AssertClean(Rheogram rheogram) =>
        Assert.Equal([(1, 12.5), (10, 20), (100, 45.5)], rheogram.Points.Select(point => (point.ShearRate, Math.Round(point.Stress, 3))));

    private Rheogram Read(string text, RheogramOptions? options = null) =>
        RheogramReader.Read(_folder.Write("a.csv", text), options ?? new());
}
