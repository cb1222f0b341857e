namespace HydroMonitor.OpcUa.Encoding;

/// <summary>Each service, by the id of its request's binary encoding.</summary>
internal enum Service : uint
{
    GetEndpoints = 428,
    OpenSecureChannel = 446,
    CloseSecureChannel = 452,
    CreateSession = 461,
    ActivateSession = 467,
    CloseSession = 473,
    Browse = 527,
    BrowseNext = 533,
    Read = 631,
    Write = 673,
    CreateMonitoredItems = 751,
    DeleteMonitoredItems = 781,
    CreateSubscription = 787,
    Publish = 826,
}

internal enum AttributeId : uint
{
    NodeId = 1,
    NodeClass = 2,
    BrowseName = 3,
    DisplayName = 4,
    Value = 13,
    DataType = 14,
    ValueRank = 15,
    AccessLevel = 17,
    UserAccessLevel = 18,
}

internal enum NodeClass
{
    Object = 1,
    Variable = 2,
}

/// <summary>Nodes of namespace 0, which are the same in every server.</summary>
internal static class StandardIds
{
    public const string NamespaceUri = "http://opcfoundation.org/UA/";

    public static readonly NodeId References = new(31);
    public static readonly NodeId HierarchicalReferences = new(33);
    public static readonly NodeId Organizes = new(35);
    public static readonly NodeId HasProperty = new(46);
    public static readonly NodeId FolderType = new(61);
    public static readonly NodeId BaseDataVariableType = new(63);
    public static readonly NodeId RootFolder = new(84);
    public static readonly NodeId ObjectsFolder = new(85);
    public static readonly NodeId AnonymousIdentityToken = new(321);
    public static readonly NodeId UserNameIdentityToken = new(324);
    public static readonly NodeId ServiceFault = new(397);
    public static readonly NodeId DataChangeNotification = new(811);
    public static readonly NodeId StatusChangeNotification = new(820);
    public static readonly NodeId EngineeringUnit = new(889);
    public static readonly NodeId NamespaceArray = new(2255);
    public static readonly NodeId ServerState = new(2259);
    public static readonly NodeId MaxNodesPerRead = new(11705);
    public static readonly NodeId MaxNodesPerWrite = new(11707);
    public static readonly NodeId MaxMonitoredItemsPerCall = new(11714);

    /// <summary>A request's type, XML encoding and binary encoding are numbered in a row, and its response's come next.</summary>
    public static NodeId ResponseId(this Service service) => new((uint)service + 3);
}
