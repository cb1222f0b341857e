namespace HydroMonitor.Monitoring.Plant;

/// <summary>Where a password or token is kept: an environment variable, or a file. The plant file names it and never holds it.</summary>
internal sealed record Secret(string? Variable = null, string? File = null)
{
    private const int MaxLength = 4096;

    /// <summary>Reads it now, so that only what uses a secret needs it, and a changed file needs no restart.</summary>
    /// <exception cref="BadInputException">It is missing or empty.</exception>
    public string Reveal()
    {
        var text = Variable is not null ? Environment.GetEnvironmentVariable(Variable) : ReadFile(File!);
        return text switch
        {
            null or "" => throw new BadInputException($"The {this} should hold a secret, but is {(text is null ? "not set" : "empty")}."),
            { Length: > MaxLength } => throw new BadInputException($"The {this} is too long for a secret: the limit is {MaxLength} characters."),
            _ => text,
        };
    }

    public override string ToString() => Variable is not null ? $"environment variable {Variable}" : $"file {File}";

    private string ReadFile(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[2 * MaxLength];
            return new string(text, 0, reader.ReadBlock(text)).TrimEnd('\r', '\n');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The {this} should hold a secret, but cannot be read. {error.Message}", error);
        }
    }
}
