[assembly: AssemblyFixture(typeof(HydroMonitor.TestSupport.TestPostgres))]
