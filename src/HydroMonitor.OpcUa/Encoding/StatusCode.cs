namespace HydroMonitor.OpcUa.Encoding;

/// <summary>The codes that we act on or are likely to show (Part 6, A.2). Any other value can arrive as well.</summary>
internal enum StatusCode : uint
{
    Good = 0,
    GoodLocalOverride = 0x0096_0000,
    Uncertain = 0x4000_0000,
    UncertainNoCommunicationLastUsableValue = 0x408F_0000,
    UncertainLastUsableValue = 0x4090_0000,
    UncertainSubstituteValue = 0x4091_0000,
    UncertainInitialValue = 0x4092_0000,
    UncertainSensorNotAccurate = 0x4093_0000,
    UncertainEngineeringUnitsExceeded = 0x4094_0000,
    Bad = 0x8000_0000,
    BadUnexpectedError = 0x8001_0000,
    BadInternalError = 0x8002_0000,
    BadResourceUnavailable = 0x8004_0000,
    BadCommunicationError = 0x8005_0000,
    BadDecodingError = 0x8007_0000,
    BadEncodingLimitsExceeded = 0x8008_0000,
    BadUnknownResponse = 0x8009_0000,
    BadTimeout = 0x800A_0000,
    BadServiceUnsupported = 0x800B_0000,
    BadShutdown = 0x800C_0000,
    BadServerHalted = 0x800E_0000,
    BadNothingToDo = 0x800F_0000,
    BadTooManyOperations = 0x8010_0000,
    BadCertificateInvalid = 0x8012_0000,
    BadSecurityChecksFailed = 0x8013_0000,
    BadCertificateTimeInvalid = 0x8014_0000,
    BadCertificateIssuerTimeInvalid = 0x8015_0000,
    BadCertificateHostNameInvalid = 0x8016_0000,
    BadCertificateUriInvalid = 0x8017_0000,
    BadCertificateUntrusted = 0x801A_0000,
    BadCertificateRevoked = 0x801D_0000,
    BadUserAccessDenied = 0x801F_0000,
    BadIdentityTokenInvalid = 0x8020_0000,
    BadIdentityTokenRejected = 0x8021_0000,
    BadSecureChannelIdInvalid = 0x8022_0000,
    BadNonceInvalid = 0x8024_0000,
    BadSessionIdInvalid = 0x8025_0000,
    BadSessionClosed = 0x8026_0000,
    BadSessionNotActivated = 0x8027_0000,
    BadSubscriptionIdInvalid = 0x8028_0000,
    BadNoCommunication = 0x8031_0000,
    BadWaitingForInitialData = 0x8032_0000,
    BadNodeIdInvalid = 0x8033_0000,
    BadNodeIdUnknown = 0x8034_0000,
    BadAttributeIdInvalid = 0x8035_0000,
    BadIndexRangeInvalid = 0x8036_0000,
    BadIndexRangeNoData = 0x8037_0000,
    BadNotReadable = 0x803A_0000,
    BadNotWritable = 0x803B_0000,
    BadOutOfRange = 0x803C_0000,
    BadNotSupported = 0x803D_0000,
    BadSecurityModeRejected = 0x8054_0000,
    BadSecurityPolicyRejected = 0x8055_0000,
    BadTooManySessions = 0x8056_0000,
    BadApplicationSignatureInvalid = 0x8058_0000,
    BadWriteNotSupported = 0x8073_0000,
    BadTypeMismatch = 0x8074_0000,
    BadTooManySubscriptions = 0x8077_0000,
    BadNoSubscription = 0x8079_0000,
    BadTcpServerTooBusy = 0x807D_0000,
    BadTcpMessageTypeInvalid = 0x807E_0000,
    BadTcpMessageTooLarge = 0x8080_0000,
    BadTcpEndpointUrlInvalid = 0x8083_0000,
    BadSecureChannelClosed = 0x8086_0000,
    BadSecureChannelTokenUnknown = 0x8087_0000,
    BadSequenceNumberInvalid = 0x8088_0000,
    BadConfigurationError = 0x8089_0000,
    BadNotConnected = 0x808A_0000,
    BadDeviceFailure = 0x808B_0000,
    BadSensorFailure = 0x808C_0000,
    BadOutOfService = 0x808D_0000,
    BadNoData = 0x809B_0000,
    BadConnectionClosed = 0x80AE_0000,
    BadRequestTooLarge = 0x80B8_0000,
    BadResponseTooLarge = 0x80B9_0000,
    BadTooManyMonitoredItems = 0x80DB_0000,
    BadCertificateChainIncomplete = 0x810D_0000,
    BadCertificatePolicyCheckFailed = 0x8114_0000,
}

internal static class StatusCodes
{
    public static bool IsGood(this StatusCode status) => status < StatusCode.Uncertain;

    /// <summary>The fourth severity is reserved, and clients must take it for bad.</summary>
    public static bool IsBad(this StatusCode status) => status >= StatusCode.Bad;

    /// <summary>Servers differ in which of these they give for a wrong password.</summary>
    public static bool IsRefusedLogin(this StatusCode status) =>
        status is StatusCode.BadUserAccessDenied or StatusCode.BadIdentityTokenRejected or StatusCode.BadIdentityTokenInvalid;

    /// <summary>The name, and what it means where the name does not say.</summary>
    public static string Describe(this StatusCode status) =>
        (Enum.GetName(status) ?? $"status 0x{(uint)status:X8}") + (Meaning(status) is { } meaning ? $" ({meaning})" : "");

    private static string? Meaning(StatusCode status) => status switch
    {
        StatusCode.BadNodeIdUnknown or StatusCode.BadNodeIdInvalid => "the server has no such node",
        StatusCode.BadAttributeIdInvalid => "the node is not a variable",
        StatusCode.BadIndexRangeNoData or StatusCode.BadIndexRangeInvalid => "the node has no such array element",
        StatusCode.BadTypeMismatch => "the node does not hold one number or Boolean",
        StatusCode.BadNoData or StatusCode.BadWaitingForInitialData => "the node has no value yet",
        StatusCode.BadOutOfRange => "the value is not finite, or does not fit the node's type",
        StatusCode.BadNoCommunication => "the server has lost its own link to the device",
        _ => null,
    };
}
