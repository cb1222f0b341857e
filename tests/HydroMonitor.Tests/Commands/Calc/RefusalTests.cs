using static HydroMonitor.Tests.Commands.Calc.Calculator;

namespace HydroMonitor.Tests.Commands.Calc;

public class RefusalTests
{
    [Theory]
    [InlineData("loss paste.yaml --flow '-5 m3/h'", "--flow '-5 m3/h' must be from 0 m3/h")]
    [InlineData("loss paste.yaml --flow 60", "needs a unit of flow")]
    [InlineData("loss paste.yaml --flow '60 bar'", "has a unit of pressure")]
    [InlineData("loss paste.yaml", "Give --flow")]
    [InlineData("loss paste.yaml --line paste-2 --flow '1 m3/h'", "There is no line 'paste-2'. Did you mean 'paste-1'?")]
    [InlineData("loss media.yaml --flow '1 m3/h'", "Name the line with --line. The file has: backfill, red-mud")]
    [InlineData("loss missing.yaml --flow '1 m3/h'", "missing.yaml")]
    [InlineData("loss media.yaml --line fuel --concentration '120 %'", "--concentration '120 %' must be from 0 % to 100 %")]
    [InlineData("loss media.yaml --line fuel --density '2000 kg/m3'", "can flow at a density of 2000 kg/m3")]
    [InlineData("loss media.yaml --line fuel --temperature '-300 degC'", "must be from -273.15 degC")]
    [InlineData("loss paste.yaml --flow '1 m3/h' --concentration '70 %'", "needs the solids' density")]
    [InlineData("loss paste.yaml --flow '1 m3/h' --ph 7", "--ph does not apply")]
    [InlineData("loss media.yaml --line cement --density '1200 kg/m3'", "--density does not apply")]
    [InlineData("loss suction.yaml --flow '500 m3/h' --compare", "has no yield stress")]
    [InlineData("loss paste.yaml --flow '60 m3/h' --method layered", "needs --layer-k")]
    [InlineData("loss paste.yaml --flow '60 m3/h' --compare --measured '1 bar'", "No k makes the layered method give")]
    [InlineData("restart paste.yaml --stopped '-1 h'", "--stopped '-1 h' must be from 0 h")]
    [InlineData("restart pneumatic.yaml --stopped '1 h'", "is pneumatic")]
    [InlineData("curve paste.yaml", "has neither a 'curve' nor a 'delivery'")]
    [InlineData("curve media.yaml --line backfill --trim '90 %'", "a fixed delivery has no impeller")]
    [InlineData("curve media.yaml --line water --plot curves.pdf", "must end in .png or .svg")]
    [InlineData("size paste.yaml --throughput '70 t/h'", "give --solids-density")]
    [InlineData("size media.yaml --line raw-coal --throughput '70 t/h' --concentration '0 %'", "carries no solids")]
    [InlineData("size media.yaml --line polymer --throughput '1 t/h' --solids-density '1500 kg/m3'", "Give --velocity or --bore")]
    [InlineData("size media.yaml --line backfill --throughput '70 t/h' --margin '50 %'", "--margin does not apply")]
    [InlineData("size media.yaml --line raw-coal --throughput '70 t/h' --margin '50 %' --bore '200 mm'", "--margin does not apply")]
    [InlineData("medium media.yaml --medium fuel --flow '5 m3/h'", "--flow needs a --line")]
    [InlineData("suction paste.yaml --flow '60 m3/h'", "a 'suction' with a 'diameter'")]
    [InlineData("venturi --drop '1 kPa' --bore '50 mm' --throat '50 mm'", "--throat must be narrower")]
    public async Task Impossible_input_is_refused_with_its_cause(string question, string cause)
    {
        var result = await RunAsync($"{question} --json");

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_question_about_any_medium_fails_unexpectedly_at_rest_or_at_an_absurd_flow()
    {
        var questions = from line in new[] { "backfill", "red-mud", "polymer", "kaolin", "water", "sludge", "fuel", "raw-coal", "cement" }
                        from flow in new[] { "0 m3/h", "1e-9 m3/h", "100 m3/s" }
                        from question in new[] { "loss", "loss --compare --layer-k '1 m/s'", "restart --stopped '1 h'", "curve", "medium", "suction" }
                        select $"{question} media.yaml --line {line} --flow '{flow}'";
        foreach (var question in questions)
        {
            var result = await RunAsync(question);
            Assert.True(result.ExitCode != 1 && !result.Output.Contains("NaN", StringComparison.Ordinal), $"{question}: {result.Error}{result.Output}");
        }
    }
}
