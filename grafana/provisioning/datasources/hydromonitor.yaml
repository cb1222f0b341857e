# Grafana fills in the variables from its environment. Compose sets them; for a private database, see 'hydromonitor database --grafana'.
apiVersion: 1
datasources:
  - name: HydroMonitor
    uid: hydromonitor
    type: grafana-postgresql-datasource
    url: $HYDROMONITOR_DB_ADDRESS
    user: hydromonitor_reader
    jsonData:
      database: $HYDROMONITOR_DB_NAME
      sslmode: $HYDROMONITOR_DB_SSLMODE
      postgresVersion: 1500
      timeInterval: 1s
      maxOpenConns: 20
    secureJsonData:
      password: $HYDROMONITOR_READER_PASSWORD
